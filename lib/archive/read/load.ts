import { readCopies, reread } from "@/lib/archive/derive/from-stored";
import { storedGraph } from "@/lib/archive/derive/links";
import { readOutdatedBelow } from "@/lib/archive/derive/progress";
import { wasOnlyReceived } from "@/lib/archive/write/record";
import type { ReadableDatabase } from "@/lib/db/database";
import { msOf, sortKeyText } from "@/lib/db/sort-key";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { parseJson, type JsonObject } from "@/lib/model/json";
import { withCustomers } from "@/lib/model/links/row-customers";
import { toRows } from "@/lib/providers/any-event";

/** A stored event as its row alone or as the whole event, which is then the `item`. */
export type Loaded<Item> = { sortKey: bigint; row: EventRow; item: Item };
export type Loader<Item> = (db: ReadableDatabase, sortKeys: bigint[]) => Promise<Loaded<Item>[]>;

const parseRow = (text: string) => parseJson(text) as unknown as EventRow;

/** The rows at these sort keys, newest first, as their own payloads gave them. */
export const loadOwnRows: Loader<EventRow> = async (db, sortKeys) => {
  if (sortKeys.length === 0) return [];
  const [fresh, found] = await Promise.all([
    rereadOutdated(db, sortKeys),
    db.read
      .selectFrom("event_rows")
      .select(["row_json", sortKeyText()])
      .where("sort_key", "in", db.integers(sortKeys))
      .orderBy("sort_key", "desc")
      .execute(),
  ]);
  return found.map(({ text, row_json }) => {
    const sortKey = BigInt(text);
    const row = fresh.get(sortKey)?.row ?? parseRow(row_json);
    return { sortKey, row, item: row };
  });
};

/** The same, each with the customer that its links give it. */
export const loadRows: Loader<EventRow> = async (db, sortKeys) => {
  const own = await loadOwnRows(db, sortKeys);
  const rows = await withCustomers(
    storedGraph(db),
    own.map(({ row }) => row),
  );
  return rows.map((row, index) => ({ sortKey: own[index]?.sortKey ?? 0n, row, item: row }));
};

/** The events at these sort keys, newest first. A payload is parsed only if it is used. */
export const loadEvents: Loader<DeskEvent> = async (db, sortKeys) => {
  if (sortKeys.length === 0) return [];
  const fresh = await rereadOutdated(db, sortKeys);
  const found = await db.read
    .selectFrom("event_rows")
    .innerJoin("payloads", "payloads.sort_key", "event_rows.sort_key")
    .innerJoin("events", "events.sort_key", "event_rows.sort_key")
    .select(["row_json", "repeats", "payload", "copy_rank", sortKeyText("event_rows.sort_key")])
    .where("event_rows.sort_key", "in", db.integers(sortKeys))
    .orderBy("event_rows.sort_key", "desc")
    .execute();
  return found.map(({ text, row_json, repeats, payload, copy_rank }) => {
    const sortKey = BigInt(text);
    let parsed: JsonObject | undefined;
    const item: DeskEvent = fresh.get(sortKey) ?? {
      row: parseRow(row_json),
      createdMs: msOf(sortKey),
      repeats,
      get payload() {
        return (parsed ??= parseJson(payload) as JsonObject);
      },
    };
    item.unlisted = wasOnlyReceived(copy_rank);
    return { sortKey, row: item.row, item };
  });
};

/** Loads rows that carry these columns. */
export function rowLoader(columns: string[]): Loader<EventRow> {
  if (columns.length === 0) return loadRows;
  return async (db, sortKeys) => {
    const loaded = await loadEvents(db, sortKeys);
    const rows = await toRows(
      loaded.map(({ item }) => item),
      columns,
      storedGraph(db),
    );
    return loaded.map(({ sortKey, row: own }, index) => ({ sortKey, row: own, item: rows[index] ?? own }));
  };
}

/** Events that a rebuild has yet to reach are read afresh, so that none shows an old row or a secret that is now masked. */
async function rereadOutdated(
  db: ReadableDatabase,
  sortKeys: bigint[],
): Promise<Map<bigint, DeskEvent | undefined>> {
  const below = (await readOutdatedBelow(db.read)) ?? 0n;
  const outdated = sortKeys.filter((sortKey) => sortKey < below);
  const copies = await readCopies(db, db.read, outdated);
  return new Map(copies.map((copy) => [copy.sortKey, reread(copy)?.event]));
}
