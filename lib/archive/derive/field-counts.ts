import type { Database, Rows } from "@/lib/db/database";
import { msOf } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { NAMED_FIELDS, type FieldValues } from "@/lib/model/fields/fields";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";

/** Nearly every object has a value of its own in the others, so their counts would be as long as the events. */
export const COUNTED_FIELDS = Object.keys(NAMED_FIELDS).filter(
  (field) => !["order", "invoice", "due"].includes(field),
);

interface WithFields {
  sortKey: bigint;
  kind: number;
  fields: string | null;
}

/** What adds events to the daily counts of each field's values, or takes them out. */
export function fieldCountRows(events: WithFields[], sign: 1 | -1): Rows {
  const rows = new Map<
    string,
    [field: string, slotMs: number, kind: number, value: string, events: number]
  >();
  for (const { sortKey, kind, fields } of events) {
    const values = JSON.parse(fields ?? "{}") as FieldValues;
    const slotMs = floorTo(msOf(sortKey), DAY_MS);
    for (const field of COUNTED_FIELDS) {
      const shown = values[field]?.[0];
      if (shown === undefined) continue;
      const key = `${field} ${slotMs} ${kind} ${shown}`;
      const row = rows.get(key);
      if (row) row[4] += sign;
      else rows.set(key, [field, slotMs, kind, JSON.stringify(shown), sign]);
    }
  }
  return {
    table: "field_counts",
    columns: ["field", "slot_ms", "kind", "value", "events"],
    rows: [...rows.values()],
    suffix:
      "on conflict (field, slot_ms, kind, value) do update set events = field_counts.events + excluded.events",
  };
}

/** A value can be a customer's own words, so it goes with the last of its events. */
export async function dropUnusedValues(db: Database, tx: Sql, removed: WithFields[]): Promise<void> {
  const days = new Set(removed.map(({ sortKey }) => floorTo(msOf(sortKey), DAY_MS)));
  await tx
    .deleteFrom("field_counts")
    .where("field", "in", COUNTED_FIELDS)
    .where("slot_ms", "in", db.integers([...days]))
    .where("events", "<=", 0)
    .execute();
}
