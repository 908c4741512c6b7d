import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { Ancestry, descendantsOf, isKind } from "@/lib/model/links/follow";
import { nodeOf, parentOf, type LinkGraph, type LinkNode } from "@/lib/model/links/link";
import type { EventFilter } from "@/lib/model/search/filter";
import { about, collectEvents, type Reader } from "./collect-events";
import { linksOf } from "./event-facts";

/** What a payment tries to settle: itself, its intent, its invoice and its order. */
export function debtsOf(ancestry: Ancestry, node: LinkNode | null): readonly LinkNode[] {
  return node ? ancestry.above(node, (link) => link.kind !== "of" || isKind(parentOf(link), "order")) : [];
}

/** Whether two payments are attempts at one debt. Two customers' orders can have the same number. */
export function shareDebt(ancestry: Ancestry, a: LinkNode | null, b: LinkNode | null): boolean {
  if (!a || !b) return false;
  const [own, other] = [ancestry.customersOf(a), ancestry.customersOf(b)];
  if (own.length > 0 && other.length > 0 && !own.some((customer) => other.includes(customer))) return false;
  const debts = debtsOf(ancestry, a);
  return debtsOf(ancestry, b).some((debt) => debts.includes(debt));
}

/** The success that followed each failed payment among these events, and the failures that could not be checked. */
export async function findLaterPayments(
  reader: Reader,
  graph: LinkGraph,
  scope: EventFilter,
  events: DeskEvent[],
) {
  const paid = new Map<DeskEvent, EventRow>();
  const nodesOf = (some: DeskEvent[]) => some.flatMap(({ row }) => nodeOf(row) ?? []);
  const failures = events.filter((event) => linksOf(event).outcome === "failed" && event.row.object);
  if (failures.length === 0) return { paid, unchecked: [], warnings: [] };

  const aboveFailures = await Ancestry.of(graph, nodesOf(failures));
  const attempts = await descendantsOf(
    graph,
    nodesOf(failures).flatMap((node) => debtsOf(aboveFailures, node)),
  );
  const oldestMs = Math.min(...failures.map(({ createdMs }) => createdMs));
  const later = await collectEvents(reader, about(scope, attempts), ({ reachedMs }) => reachedMs < oldestMs);
  const successes = [...later.events, ...events]
    .filter((event) => linksOf(event).outcome === "paid")
    .sort((a, b) => b.createdMs - a.createdMs);

  const ancestry = await Ancestry.of(graph, nodesOf([...failures, ...successes]));
  for (const failure of failures) {
    const success = successes.findLast(
      ({ row, createdMs }) =>
        createdMs >= failure.createdMs && shareDebt(ancestry, nodeOf(row), nodeOf(failure.row)),
    );
    if (success) paid.set(failure, success.row);
  }
  const unchecked = failures.filter((failure) => !paid.has(failure) && failure.createdMs <= later.reachedMs);
  return { paid, unchecked, warnings: later.warnings };
}
