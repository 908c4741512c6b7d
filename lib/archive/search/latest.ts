import { groupBy, uniq } from "es-toolkit";
import { sql } from "kysely";
import { loadEvents } from "@/lib/archive/read/load";
import { wasOnlyReceived } from "@/lib/archive/write/record";
import type { ReadableDatabase } from "@/lib/db/database";
import { TIES_PER_MS, toSortKeys } from "@/lib/db/sort-key";
import { inOrder } from "@/lib/providers/any-event";

interface Rival {
  /** The candidate's sort key, and that of an event about the same object in the same millisecond. */
  own: string;
  text: string;
  copy_rank: number;
}

/** Those of these events that are their object's newest. One that has no object is replaced by none. */
export async function keepLatest(db: ReadableDatabase, sortKeys: bigint[]): Promise<bigint[]> {
  const ties = sql.lit(TIES_PER_MS);
  const instant = sql`own.sort_key / ${ties} * ${ties}`;
  const { rows } = await sql<Rival>`
    select cast(own.sort_key as text) as own, cast(events.sort_key as text) as text, copy_rank
    from event_rows own
    left join event_rows tie on tie.object_key = own.object_key and tie.sort_key >= ${instant}
    cross join events
    where own.sort_key in ${db.integers(sortKeys)} and events.sort_key = coalesce(tie.sort_key, own.sort_key)
      and coalesce((select max(sort_key) from event_rows where object_key = own.object_key), 0) < ${instant} + ${ties}
    order by events.sort_key desc`.execute(db.read);

  const groups = Object.entries(groupBy(rows, (row) => row.own));
  const unordered = groups.flatMap(([, rivals]) => (needPayloads(rivals) ? toSortKeys(rivals) : []));
  const eventAt = new Map(
    (await loadEvents(db, uniq(unordered))).map(({ sortKey, item }) => [sortKey, item]),
  );
  function newestOf(rivals: Rival[]): bigint | undefined {
    const own = toSortKeys(rivals);
    if (!needPayloads(rivals)) return own[0];
    const [newest] = inOrder(own.flatMap((sortKey) => eventAt.get(sortKey) ?? []));
    return own.find((sortKey) => eventAt.get(sortKey) === newest);
  }

  const latest = new Set(groups.flatMap(([own, rivals]) => (newestOf(rivals) === BigInt(own) ? own : [])));
  return sortKeys.filter((sortKey) => latest.has(String(sortKey)));
}

/** The sort keys have the provider's order. Where it listed not all of them, their payloads must tell. */
function needPayloads(rivals: Rival[]): boolean {
  return rivals.length > 1 && rivals.some(({ copy_rank }) => wasOnlyReceived(copy_rank));
}
