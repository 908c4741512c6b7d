import { COUNTED_FIELDS } from "@/lib/archive/derive/field-counts";
import { kindsMatching, readKinds } from "@/lib/archive/derive/kinds";
import { cutIntoSteps, type Stretch } from "@/lib/archive/derive/rollups";
import type { ReadableDatabase } from "@/lib/db/database";
import type { ValueTally } from "@/lib/model/fields/top-values";
import type { EventFilter } from "@/lib/model/search/filter";
import { DAY_MS } from "@/lib/model/time/time-units";
import { choosesWholeKinds } from "./selection";

/** Counts the filter's whole days from the stored counts, and resolves to what is left. Null if they cannot answer. */
export async function countValuesByDay(
  db: ReadableDatabase,
  filter: EventFilter,
  tally: ValueTally,
): Promise<Stretch[] | null> {
  const stretches = cutIntoSteps(filter, [DAY_MS]);
  const days = stretches.find(({ stepMs }) => stepMs > 0);
  if (!days || !choosesWholeKinds(filter) || !COUNTED_FIELDS.includes(tally.field)) return null;

  const kinds = kindsMatching(await readKinds(db.read), filter).map(({ id }) => id);
  const rows = await db.read
    .selectFrom("field_counts")
    .select((row) => ["value", row.fn.sum<number>("events").as("events")])
    .where("field", "=", tally.field)
    .where("slot_ms", ">=", days.fromMs)
    .where("slot_ms", "<", days.toMs)
    .where("kind", "in", db.integers(kinds))
    .groupBy("value")
    .execute();
  for (const { value, events } of rows) tally.add([JSON.parse(value) as string], events);
  return stretches.filter((stretch) => stretch !== days);
}
