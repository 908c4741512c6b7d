import type { Database } from "@/lib/db/database";
import { msOf, sortKeyText } from "@/lib/db/sort-key";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { parseJson, type JsonObject } from "@/lib/model/json";

export type Stored<Item> = { sortKey: bigint; id: string; item: Item };

const parseRow = (text: string) => parseJson(text) as unknown as EventRow;

/** The rows at these sort keys, newest first. */
export async function loadRows(db: Database, sortKeys: bigint[]): Promise<Stored<EventRow>[]> {
  const found = await db.read
    .selectFrom("events")
    .select(["id", "row_json", sortKeyText()])
    .where("sort_key", "in", db.integers(sortKeys))
    .orderBy("sort_key", "desc")
    .execute();
  return found.map(({ text, id, row_json }) => ({ sortKey: BigInt(text), id, item: parseRow(row_json) }));
}

/** The events at these sort keys, newest first. A payload is parsed only if it is used. */
export async function loadEvents(db: Database, sortKeys: bigint[]): Promise<Stored<DeskEvent>[]> {
  const found = await db.read
    .selectFrom("events")
    .innerJoin("payloads", "payloads.sort_key", "events.sort_key")
    .select(["id", "row_json", "repeats", "payload", sortKeyText("events.sort_key")])
    .where("events.sort_key", "in", db.integers(sortKeys))
    .orderBy("events.sort_key", "desc")
    .execute();
  return found.map(({ text, id, row_json, repeats, payload }) => {
    const sortKey = BigInt(text);
    let parsed: JsonObject | undefined;
    const item = {
      row: parseRow(row_json),
      createdMs: msOf(sortKey),
      repeats,
      get payload() {
        return (parsed ??= parseJson(payload) as JsonObject);
      },
    };
    return { sortKey, id, item };
  });
}
