import { groupBy } from "es-toolkit";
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

  const latest = new Set<bigint>();
  for (const [own, rivals] of Object.entries(groupBy(rows, (row) => row.own))) {
    if ((await newestOf(db, rivals)) === BigInt(own)) latest.add(BigInt(own));
  }
  return sortKeys.filter((sortKey) => latest.has(sortKey));
}

/** The sort keys have the provider's order. Where it listed not all of them, their payloads must tell. */
async function newestOf(db: ReadableDatabase, rivals: Rival[]): Promise<bigint | undefined> {
  const sortKeys = toSortKeys(rivals);
  if (rivals.length === 1 || !rivals.some(({ copy_rank }) => wasOnlyReceived(copy_rank))) return sortKeys[0];
  const loaded = await loadEvents(db, sortKeys);
  const [newest] = inOrder(loaded.map(({ item }) => item));
  return loaded.find(({ item }) => item === newest)?.sortKey;
}
