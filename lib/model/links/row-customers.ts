import type { Customer, EventRow } from "@/lib/model/events/event";
import { Ancestry, isKind } from "./follow";
import { NAMES, nodeOf, readNode, scopeOf, toNode, type LinkGraph, type LinkNode } from "./link";

/** The rows with whatever the links add to their customer's id, name and email. What a payload says itself stays. */
export async function withCustomers<Row extends EventRow>(graph: LinkGraph, rows: Row[]): Promise<Row[]> {
  const starts = rows.map(startOf);
  const ancestry = await Ancestry.of(
    graph,
    starts.filter((node) => node !== null),
  );
  return rows.map((row, index) => {
    const start = starts[index];
    if (!start) return row;
    const linked = customerOf(ancestry, start);
    const { id = null, email = null, name = null } = row.customer ?? {};
    const customer = { id: id ?? linked.id, email: email ?? linked.email, name: name ?? linked.name };
    return customer.id || customer.email || customer.name ? { ...row, customer } : row;
  });
}

/** Null when the row lacks nothing. */
function startOf(row: EventRow): LinkNode | null {
  const { id, email, name } = row.customer ?? {};
  if (!id) return nodeOf(row);
  return email && name ? null : toNode(scopeOf(row), NAMES.customer(id));
}

/** Whose a node is: its customer's, or else that of the guest whom its nearest payment names. */
export function customerOf(ancestry: Ancestry, node: LinkNode): Customer {
  const customers = ancestry.customersOf(node);
  const objects = ancestry.above(node).filter((parent) => isKind(parent, "object"));
  function first(nodes: LinkNode[], kind: "email" | "payer" | "called"): string | null {
    for (const own of nodes) for (const value of ancestry.stated(own, kind)) return value;
    return null;
  }
  const ownEmail = first(customers, "email");
  return {
    id: customers[0] ? readNode(customers[0]).value : null,
    email: ownEmail ?? first(objects, "payer"),
    name: first(ownEmail ? customers : [...customers, ...objects], "called"),
  };
}
