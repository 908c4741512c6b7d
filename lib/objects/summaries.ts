import { groupBy, uniq, uniqBy } from "es-toolkit";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Warning } from "@/lib/model/events/reader";
import { uniqueWarnings } from "@/lib/model/events/warnings";
import { Ancestry, descendantsOf, isKind } from "@/lib/model/links/follow";
import {
  nodeOf,
  readNode,
  readScope,
  scopeOf,
  toNode,
  type LinkGraph,
  type LinkNode,
} from "@/lib/model/links/link";
import { customerOf } from "@/lib/model/links/row-customers";
import { membersOf, type Subject } from "@/lib/model/links/subject";
import type { EventFilter } from "@/lib/model/search/filter";
import { attentionNotes } from "@/lib/model/summary/attention";
import type { Belonging, Standing, Summary } from "@/lib/model/summary/summary";
import { formatDateTime } from "@/lib/model/time/time-text";
import { inOrder, providerOf } from "@/lib/providers/any-event";
import { about, collectEvents, linksForOneQuestion, type Reader } from "./collect-events";
import { debtsOf, shareDebt } from "./later-payments";

type Item = Belonging & { id: string; created: string };

const nodeOfItem = (item: Item) => toNode(scopeOf(item), item.id);
const newestFirst = <Each extends Item>(items: Each[]) =>
  items.toSorted((a, b) => b.created.localeCompare(a.created));

/** How a person, an order or an object stands. `scope` names the accounts to look in. */
export async function summarize(reader: Reader, subject: Subject, scope: EventFilter): Promise<Summary> {
  const { graph, warnings: unlinked } = await linksForOneQuestion(reader, scope, subject.id);
  const members = await membersOf(graph, subject, scope);
  const filter = members.kind
    ? about(scope, await withSurroundings(graph, [...members.nodes]))
    : { ...scope, objectIds: [subject.id] };
  const { events, reachedMs, servedBy, ...read } = await collectEvents(reader, filter);

  const standing = standingOf(events);
  const nodes = members.kind ? members.nodes : new Set(events.flatMap(({ row }) => nodeOf(row) ?? []));
  const ancestry = await Ancestry.of(graph, [...nodes, ...standing.payments.map(nodeOfItem)]);
  const above = new Set([...nodes].flatMap((node) => ancestry.above(node)));
  const own = <Each extends Item>(items: Each[]) =>
    newestFirst(items)
      .filter((item) => above.has(nodeOfItem(item)))
      .map((item) => ({ ...item, customerId: customerOf(ancestry, nodeOfItem(item)).id }));

  const paid = newestFirst(standing.payments).filter(({ status }) => status === "paid");
  const payments = own(standing.payments).map((payment) => {
    const node = nodeOfItem(payment);
    const later =
      payment.status !== "paid" &&
      paid.findLast(
        (other) =>
          (other.paidAt ?? other.created) >= payment.created && shareDebt(ancestry, node, nodeOfItem(other)),
      );
    return {
      ...payment,
      invoiceId: payment.invoiceId ?? ancestry.invoiceOf(node),
      paidLater: later ? { id: later.id, paidAt: later.paidAt ?? later.created } : null,
    };
  });

  const warnings = uniqueWarnings([
    ...read.warnings,
    ...unlinked,
    ...members.warnings,
    ...cutShort(reachedMs, scope.zone),
  ]);
  const lists = { payments, invoices: own(standing.invoices), subscriptions: own(standing.subscriptions) };
  return {
    kind: members.kind ?? (events.length > 0 ? "object" : null),
    attention: attentionNotes(lists, Date.now()),
    ...peopleOf(ancestry, [...above], payments.map(nodeOfItem)),
    ...lists,
    events: events.filter(({ row }) => nodes.has(nodeOf(row) ?? "|")).length,
    servedBy,
    complete: warnings.length === 0,
    warnings,
  };
}

/** With what they belong to, which says whose they are, and the other attempts at their debts, which may have paid them. */
async function withSurroundings(graph: LinkGraph, nodes: LinkNode[]): Promise<LinkNode[]> {
  const ancestry = await Ancestry.of(graph, nodes);
  const known = new Set(nodes);
  const debts = uniq(nodes.flatMap((node) => debtsOf(ancestry, node)));
  const attempts = await descendantsOf(
    graph,
    debts.filter((node) => !known.has(node) || isKind(node, "object")),
  );
  return [...nodes.flatMap((node) => ancestry.above(node)), ...attempts].filter((node) =>
    isKind(node, "object", "customer"),
  );
}

/** What each provider makes of its own events. */
function standingOf(events: DeskEvent[]) {
  const byScope = groupBy(inOrder(events).toReversed(), ({ row }) => scopeOf(row));
  const parts = Object.values(byScope).flatMap((own) => {
    if (!own[0]) return [];
    const { account, context, livemode } = own[0].row;
    const provider = providerOf(own[0].row);
    const belonging: Belonging = {
      account,
      context,
      livemode,
      providerLabel: provider.label,
      customerId: null,
    };
    return { standing: provider.summarize(own), belonging };
  });
  const all = <Each>(listOf: (standing: Standing) => Each[]) =>
    parts.flatMap(({ standing, belonging }) => listOf(standing).map((item) => ({ ...item, ...belonging })));
  return {
    payments: all(({ payments }) => payments),
    invoices: all(({ invoices }) => invoices),
    subscriptions: all(({ subscriptions }) => subscriptions),
  };
}

function peopleOf(
  ancestry: Ancestry,
  nodes: LinkNode[],
  payments: LinkNode[],
): Pick<Summary, "customers" | "guests"> {
  // Of a person's two ids, the one that stands for the other.
  const records = nodes.filter((node) => isKind(node, "customer") && ancestry.customersOf(node).length === 1);
  const customers = records.map((node) => {
    const { scope, value: id } = readNode(node);
    const own = payments.filter((payment) => ancestry.customersOf(payment).includes(node));
    const [name = null] = [node, ...own].flatMap((named) => ancestry.stated(named, "called"));
    const billingEmails = uniq(own.flatMap((payment) => ancestry.stated(payment, "payer")));
    return { id, ...readScope(scope), name, emails: ancestry.stated(node, "email"), billingEmails };
  });
  const guests = payments
    .map((node) => customerOf(ancestry, node))
    .flatMap(({ id, email, name }) => (!id && (email || name) ? { email, name } : []));
  return { customers, guests: uniqBy(guests, ({ email, name }) => `${email} ${name}`) };
}

function cutShort(reachedMs: number, zone: string): Warning[] {
  if (!Number.isFinite(reachedMs)) return reachedMs > 0 ? [partial("Not every event could be read")] : [];
  return [partial(`Only events since ${formatDateTime(reachedMs, zone)} were read`)];
}

function partial(start: string): Warning {
  return {
    account: "",
    source: "",
    code: "summary_capped",
    message: `${start}, so older payments and plans may be missing.`,
  };
}
