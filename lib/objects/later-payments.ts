import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import type { EventFilter } from "@/lib/model/search/filter";
import { collectEvents, mentioning, type Reader } from "./collect-events";
import { inSameAccount, linksOf } from "./event-facts";

/** The success that followed each failed payment among these events, and the failures that could not be checked. */
export async function findLaterPayments(reader: Reader, scope: EventFilter, events: DeskEvent[]) {
  const paid = new Map<DeskEvent, EventRow>();
  const failures = events.filter((event) => linksOf(event).outcome === "failed" && debtsOf(event).length > 0);
  if (failures.length === 0) return { paid, unchecked: [], warnings: [] };

  const oldestMs = Math.min(...failures.map(({ createdMs }) => createdMs));
  const later = await collectEvents(
    reader,
    mentioning(scope, failures.flatMap(debtsOf)),
    ({ reachedMs }) => reachedMs < oldestMs,
  );
  const successes = [...later.events, ...events]
    .filter((event) => linksOf(event).outcome === "paid")
    .sort((a, b) => b.createdMs - a.createdMs);
  for (const failure of failures) {
    const success = successes.findLast((candidate) => settles(candidate, failure));
    if (success) paid.set(failure, success.row);
  }
  const unchecked = failures.filter((failure) => !paid.has(failure) && failure.createdMs <= later.reachedMs);
  return { paid, unchecked, warnings: later.warnings };
}

function debtsOf(event: DeskEvent): string[] {
  const { payments, order } = linksOf(event);
  return order ? [...payments, order] : payments;
}

function settles(success: DeskEvent, failure: DeskEvent): boolean {
  return (
    success.createdMs >= failure.createdMs &&
    inSameAccount(success.row, failure.row) &&
    debtsOf(success).some((debt) => debtsOf(failure).includes(debt))
  );
}
