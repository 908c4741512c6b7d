// Many events share one millisecond, since most providers give whole seconds. The low bits of the sort key, its "tie",
// put those in order: the higher, the newer. Ties start in the middle of their range, so that there is room both above
// for a poll's newer events and below for a backfill's older ones.
import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyAt, TIES_PER_MS } from "@/lib/db/sort-key";

/** `listed` is the provider's own order, which also corrects that of events already stored. */
export type Order = "listed" | "newest-first" | "oldest-first";

interface IncomingEvent {
  createdMs: number;
  /** Its sort key, if it is stored already. */
  held: bigint | null;
}

/** The lowest and highest tie in use in a millisecond. */
interface TieRange {
  ms: number;
  low: number;
  high: number;
}
type TiesInUse = Map<number, Omit<TieRange, "ms">>;

/** Gives a row for each of the events' milliseconds that has any. */
export function selectTiesInUse(db: Database, events: { createdMs: number }[]) {
  const starts = [...new Set(events.map(({ createdMs }) => createdMs))].map((ms) => sortKeyAt(ms));
  const within = sql`from events where sort_key >= value and sort_key < value + ${sql.lit(TIES_PER_MS)}`;
  return sql<TieRange>`
    select value / ${sql.lit(TIES_PER_MS)} as ms,
      (select min(sort_key) ${within}) - value as low, (select max(sort_key) ${within}) - value as high
    from ${db.integers(starts)} wanted where (select min(sort_key) ${within}) is not null`;
}

/** A sort key for each event. `above` is that of the event which the provider listed just before these. */
export function assignSortKeys(
  events: IncomingEvent[],
  inUse: TieRange[],
  order: Order,
  above: bigint | null,
): bigint[] {
  const ties: TiesInUse = new Map(inUse.map(({ ms, low, high }) => [ms, { low, high }]));
  if (order === "listed") return inListedOrder(events, ties, above);
  const end = order === "newest-first" ? "low" : "high";
  return events.map((event) => storedKey(event) ?? takeTies(ties, event.createdMs, end));
}

function inListedOrder(events: IncomingEvent[], ties: TiesInUse, above: bigint | null): bigint[] {
  let previous = above;
  let reserved = 0;
  return events.map((event, index) => {
    const { createdMs } = event;
    const stored = storedKey(event);
    if (previous === null || msOf(previous) !== createdMs) {
      // The first of its millisecond. New events that are listed before any stored one are newer than all of those.
      const newOnes = countNewFrom(events, index);
      previous = stored ?? takeTies(ties, createdMs, "high", newOnes);
      reserved = Math.max(newOnes - 1, 0);
    } else if (reserved > 0) {
      previous--;
      reserved--;
    } else {
      // A stored event keeps its key only if that already puts it after the one before. Otherwise it moves to the end.
      previous = stored !== null && stored < previous ? stored : takeTies(ties, createdMs, "low");
    }
    return previous;
  });
}

/** How many events in a row, from this one on, share its millisecond and are not stored yet. */
function countNewFrom(events: IncomingEvent[], start: number): number {
  const rest = events.slice(start);
  const end = rest.findIndex((event) => event.createdMs !== rest[0]?.createdMs || storedKey(event) !== null);
  return end < 0 ? rest.length : end;
}

/** A stored copy with another time has a key in another millisecond, which cannot be kept. */
function storedKey({ held, createdMs }: IncomingEvent): bigint | null {
  return held !== null && msOf(held) === createdMs ? held : null;
}

/** Takes unused ties at one end of a millisecond, and gives the sort key of the outermost. */
function takeTies(ties: TiesInUse, ms: number, end: "low" | "high", count = 1): bigint {
  const used = ties.get(ms) ?? { low: TIES_PER_MS / 2, high: TIES_PER_MS / 2 - 1 };
  ties.set(ms, used);
  used[end] += end === "high" ? count : -count;
  if (used.low < 0 || used.high >= TIES_PER_MS) throw new Error("Too many events share one instant.");
  return sortKeyAt(ms, used[end]);
}
