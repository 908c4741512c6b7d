import { uniq } from "es-toolkit";
import { modeOf } from "@/lib/model/events/event";
import type { EventReader, Warning } from "@/lib/model/events/reader";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { allows, type EventFilter } from "@/lib/model/search/filter";
import { Ancestry, descendantsOf, isKind, linksAt, MOST_NODES } from "./follow";
import {
  childOf,
  NAMES,
  ownerOf,
  parentOf,
  readNode,
  readScope,
  type LinkGraph,
  type LinkNode,
  type ScopedLink,
} from "./link";

/** What a timeline or a summary is about: an id, an email, or an invoice or order number. */
export interface Subject {
  id: string;
  kind: string | null;
}

export type SubjectKind = "person" | "order" | "object";

/** All that belongs to a subject. */
export interface Members {
  /** Null when no link names the subject. */
  kind: SubjectKind | null;
  nodes: Set<LinkNode>;
  warnings: Warning[];
}

type Accounts = Pick<EventFilter, "accounts" | "contexts" | "modes">;

/** The whole story of any subject, within these accounts. */
export async function membersOf(graph: LinkGraph, subject: Subject, accounts: Accounts): Promise<Members> {
  const { id, kind } = subject;
  const within = limitedTo(graph, accounts);
  const people = kind === ORDER_KIND ? [] : await rootsOfPerson(within, id);
  if (people.length > 0) return toMembers("person", await descendantsOf(graph, people));

  const names = [NAMES.order(id), NAMES.number(id), ...(kind === ORDER_KIND || id.includes(":") ? [] : [id])];
  const [below, above] = await Promise.all([within.find("parent", names), within.find("child", names)]);
  const named = uniq([...below.map(parentOf), ...above.map(childOf)]);
  if (named.length === 0) return toMembers(null, new Set());

  // A number stands for the order that it is an attempt at, or else for its own object.
  const numbered = below.filter((link) => isKind(parentOf(link), "number")).map(childOf);
  const objects = [...numbered, ...named.filter((node) => isKind(node, "object"))];
  const ancestry = await Ancestry.of(graph, objects);
  const orders = [
    ...named,
    ...numbered.flatMap((node) => ancestry.above(node, (link) => childOf(link) === node)),
  ].filter((node) => isKind(node, "order"));
  if (orders.length > 0) return toMembers("order", await descendantsOf(graph, uniq(orders)));

  const nodes = await descendantsOf(graph, uniq(objects.flatMap((node) => ancestry.above(node, isPart))));
  // A payment's story has its invoice and that invoice's parts in it, but not the invoice's other payments.
  const invoices = (await linksAt(graph, "child", [...nodes]))
    .filter(({ kind }) => kind === "pays")
    .map(parentOf);
  const parts = (await linksAt(graph, "parent", invoices)).filter(isPart).map(childOf);
  for (const node of [...invoices, ...parts]) nodes.add(node);
  return toMembers("object", nodes);
}

/** The filter with the objects that its `customers` stand for. */
export async function resolveCustomers(reader: Pick<EventReader, "links">, filter: EventFilter) {
  if (filter.customers.length === 0 || filter.about) return { filter, warnings: [] };
  const { graph, warnings: unknown } = await reader.links(filter, filter.customers);
  const roots = await Promise.all(filter.customers.map((id) => rootsOfPerson(limitedTo(graph, filter), id)));
  const { nodes, warnings } = toMembers("person", await descendantsOf(graph, uniq(roots.flat())));
  return { filter: { ...filter, about: { nodes, orWords: null } }, warnings: [...unknown, ...warnings] };
}

/** The customers that an id or an email stands for, and the payments that a guest made under that email. */
async function rootsOfPerson(graph: LinkGraph, id: string): Promise<LinkNode[]> {
  const names = id.includes("@") ? [NAMES.email(id), NAMES.payer(id)] : [NAMES.customer(id)];
  const links = await graph.find("parent", names);
  const customers = uniq(links.flatMap((link) => [childOf(link), parentOf(link)])).filter((node) =>
    isKind(node, "customer"),
  );
  const payments = links.filter((link) => isKind(parentOf(link), "payer")).map(childOf);
  const ancestry = await Ancestry.of(graph, [...customers, ...payments]);

  // A customer's card or receipt can bear someone else's email. That decides only if the customer has none of their own.
  const hasOwnEmail = (customer: LinkNode) => ancestry.stated(customer, "email").length > 0;
  const asGuest = payments.filter((payment) => !ancestry.customersOf(payment).some(hasOwnEmail));
  return uniq([
    ...customers.flatMap((customer) => ancestry.customersOf(customer)),
    ...asGuest.flatMap((payment) => ancestry.above(payment, isPart)),
  ]);
}

function isPart({ kind }: ScopedLink): boolean {
  return kind === "part";
}

function limitedTo(graph: LinkGraph, { accounts, contexts, modes }: Accounts): LinkGraph {
  const isWithin = ({ scope }: ScopedLink) => {
    const { account, context, livemode } = readScope(scope);
    return (
      allows(accounts, account) && allows(contexts.map(ownerOf), context) && allows(modes, modeOf(livemode))
    );
  };
  return { find: async (end, names) => (await graph.find(end, names)).filter(isWithin) };
}

function toMembers(kind: Members["kind"], nodes: Set<LinkNode>): Members {
  const [first] = nodes;
  if (!first || nodes.size <= MOST_NODES) return { kind, nodes, warnings: [] };
  const { account } = readScope(readNode(first).scope);
  const message =
    "There are too many payments and other objects here to follow them all, so some events are left out. Open one subscription or payment to see all of its own.";
  return {
    kind,
    nodes: new Set([...nodes].slice(0, MOST_NODES)),
    warnings: [{ account, source: "", code: "links_capped", message }],
  };
}
