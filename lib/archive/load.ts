import type { Database } from "@/lib/db/database";
import { msOf, placeText } from "@/lib/db/place";
import type { DeskEvent, EventRow } from "@/lib/events/event";
import { parseJson, type JsonObject } from "@/lib/events/json";

export type Stored<Item> = { place: bigint; id: string; item: Item };

const parseRow = (text: string) => parseJson(text) as unknown as EventRow;

/** The rows at these places, newest first. */
export async function loadRows(db: Database, places: bigint[]): Promise<Stored<EventRow>[]> {
  const found = await db.read
    .selectFrom("events")
    .select(["id", "row_json", placeText()])
    .where("place", "in", db.integers(places))
    .orderBy("place", "desc")
    .execute();
  return found.map(({ text, id, row_json }) => ({ place: BigInt(text), id, item: parseRow(row_json) }));
}

/** The events at these places, newest first. A payload is parsed only if it is used. */
export async function loadEvents(db: Database, places: bigint[]): Promise<Stored<DeskEvent>[]> {
  const found = await db.read
    .selectFrom("events")
    .innerJoin("payloads", "payloads.place", "events.place")
    .select(["id", "row_json", "repeats", "payload", placeText("events.place")])
    .where("events.place", "in", db.integers(places))
    .orderBy("events.place", "desc")
    .execute();
  return found.map(({ text, id, row_json, repeats, payload }) => {
    const place = BigInt(text);
    let parsed: JsonObject | undefined;
    const item = {
      row: parseRow(row_json),
      createdMs: msOf(place),
      repeats,
      get payload() {
        return (parsed ??= parseJson(payload) as JsonObject);
      },
    };
    return { place, id, item };
  });
}
