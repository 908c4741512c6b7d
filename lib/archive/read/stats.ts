import { sumBy } from "es-toolkit";
import { sql } from "kysely";
import { kindsMatching, narrowsKinds, readKinds } from "@/lib/archive/derive/kinds";
import {
  ALL_LISTED,
  bucketOf,
  cutIntoSteps,
  STEPS_MS,
  stepsWithin,
  type Stretch,
} from "@/lib/archive/derive/rollups";
import type { ReadableDatabase } from "@/lib/db/database";
import { sortKeyMs, sortKeysBetween, sortKeyWithin } from "@/lib/db/sort-key";
import { bucketsFor, earliestOf, toCounts, type EventTally, type EventSlot } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";
import type { Buckets } from "@/lib/model/time/histogram";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";

// Buckets under an hour must be counted from single events, which is quick only for so many.
const MOST_FOR_FINE_BUCKETS = 20_000;

/** The counts of a filter that chooses whole kinds. `others` are further matches to count in. */
export async function countFromRollups(db: ReadableDatabase, filter: EventFilter, others: EventTally) {
  const kinds = kindsMatching(await readKinds(db.read), filter);
  const ids = kinds.map(({ id }) => id);
  const { rows } = await sql<{ kind: number; events: number }>`
    select kind, sum(events) as events from ${countsIn(db, cutIntoSteps(filter, STEPS_MS), ids, ids)} counts
    group by kind`.execute(db.read);
  const eventsByKind = new Map(rows.map(({ kind, events }) => [kind, events]));
  const total = sumBy(rows, ({ events }) => events);

  const rolledIds = narrowsKinds(filter) ? ids : [ALL_LISTED];
  const earliestMs =
    filter.fromMs ??
    Math.min((await earliestHour(db, rolledIds)) ?? Infinity, earliestOf(others.slots) ?? Infinity);
  const buckets = bucketsFor(filter, earliestMs, total > MOST_FOR_FINE_BUCKETS ? HOUR_MS : MINUTE_MS);
  const slots = await slotsIn(db, filter, buckets, ids, rolledIds);
  const counted = kinds.map((kind) => ({ ...kind, events: eventsByKind.get(kind.id) ?? 0 }));
  return {
    ...toCounts([...counted, ...others.kinds], [...slots, ...others.slots], buckets),
    countedBackTo: null,
  };
}

async function earliestHour(db: ReadableDatabase, kinds: number[]): Promise<number | null> {
  const { rows } = await sql<{ ms: number | null }>`
    select min((
      select slot_ms from event_counts where step_ms = ${HOUR_MS} and kind = value and events > 0 order by slot_ms limit 1
    )) as ms from ${db.integers(kinds)} wanted`.execute(db.read);
  return rows[0]?.ms ?? null;
}

async function slotsIn(
  db: ReadableDatabase,
  filter: EventFilter,
  buckets: Buckets,
  ids: number[],
  rolledIds: number[],
) {
  const stretches = cutIntoSteps(filter, stepsWithin(buckets));
  const { rows } = await sql<EventSlot>`
    select ${bucketOf(buckets)} as "slotMs", sum(events) as events, sum(failures) as failures
    from ${countsIn(db, stretches, ids, rolledIds)} counts group by 1`.execute(db.read);
  return rows;
}

/** A table of counts that covers the stretches. */
function countsIn(db: ReadableDatabase, stretches: Stretch[], kinds: number[], rolledKinds: number[]) {
  const parts = stretches.map(({ stepMs, fromMs, toMs }) =>
    stepMs
      ? sql`select kind, slot_ms, events, failures from event_counts
          where step_ms = ${stepMs} and kind in ${db.integers(rolledKinds)} and slot_ms >= ${fromMs} and slot_ms < ${toMs}`
      : sql`select kind, ${sortKeyMs} as slot_ms, 1 as events, failed as failures from event_rows
          where kind in ${db.integers(kinds)} and ${sortKeyWithin(sortKeysBetween(fromMs, toMs))}`,
  );
  return sql`(${sql.join(parts, sql` union all `)})`;
}
