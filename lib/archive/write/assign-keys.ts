import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyAt, TIES_PER_MS } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";

/** `listed` is the provider's own order, which also corrects that of events already stored. */
export type Order = "listed" | "newest-first" | "oldest-first";

interface Arrival {
  createdMs: number;
  /** Where it is stored already. */
  held: bigint | null;
}

/** The lowest and highest tie in use, for each millisecond that has any. */
type TiesInUse = Map<number, { low: number; high: number }>;

export async function readTiesInUse(db: Database, tx: Sql, arrivals: Arrival[]): Promise<TiesInUse> {
  const starts = [...new Set(arrivals.map(({ createdMs }) => createdMs))].map((ms) => sortKeyAt(ms));
  const within = sql`from events where sort_key >= value and sort_key < value + ${sql.lit(TIES_PER_MS)}`;
  const { rows } = await sql<{ ms: number; low: number; high: number }>`
    select value / ${sql.lit(TIES_PER_MS)} as ms,
      (select min(sort_key) ${within}) - value as low, (select max(sort_key) ${within}) - value as high
    from ${db.integers(starts)} wanted where (select min(sort_key) ${within}) is not null`.execute(tx);
  return new Map(rows.map(({ ms, low, high }) => [ms, { low, high }]));
}

/**
 * A sort key for each arrival. Ties grow outwards from the middle, so that both a backfill and a poll can add to a
 * second. `above` is the sort key of the event that the provider listed just before these.
 */
export function assignSortKeys(
  arrivals: Arrival[],
  ties: TiesInUse,
  order: Order,
  above: bigint | null,
): bigint[] {
  const extend = (ms: number, end: "low" | "high", by = 1) => {
    const used = ties.get(ms) ?? { low: TIES_PER_MS / 2, high: TIES_PER_MS / 2 - 1 };
    ties.set(ms, used);
    used[end] += end === "high" ? by : -by;
    if (used.low < 0 || used.high >= TIES_PER_MS) throw new Error("Too many events share one instant.");
    return sortKeyAt(ms, used[end]);
  };
  const heldAt = ({ held, createdMs }: Arrival) => (held !== null && msOf(held) === createdMs ? held : null);
  if (order !== "listed") {
    return arrivals.map(
      (arrival) => heldAt(arrival) ?? extend(arrival.createdMs, order === "newest-first" ? "low" : "high"),
    );
  }

  let previous = above;
  let reserved = 0;
  return arrivals.map((arrival, index) => {
    const { createdMs } = arrival;
    const held = heldAt(arrival);
    if (previous !== null && msOf(previous) === createdMs) {
      if (reserved-- > 0) return --previous;
      return (previous = held !== null && held < previous ? held : extend(createdMs, "low"));
    }
    // The newest of its instant. It and the unknown ones right after it go above all that is stored.
    const end = arrivals.findIndex(
      (other, n) => n >= index && (other.createdMs !== createdMs || heldAt(other) !== null),
    );
    reserved = (end < 0 ? arrivals.length : end) - index - 1;
    return (previous = held ?? extend(createdMs, "high", reserved + 1));
  });
}
