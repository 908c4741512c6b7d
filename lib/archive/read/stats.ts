import { setImmediate as nextTurn } from "node:timers/promises";
import { sumBy } from "es-toolkit";
import { sql } from "kysely";
import { kindsMatching, narrowsKinds, readKinds, type Kind } from "@/lib/archive/derive/kinds";
import {
  ALL_LISTED,
  bucketOf,
  cutIntoSteps,
  STEPS_MS,
  stepsWithin,
  type Stretch,
} from "@/lib/archive/derive/rollups";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyMs, sortKeysBetween, sortKeyWithin } from "@/lib/db/sort-key";
import type { EventRow } from "@/lib/model/events/event";
import { bucketsFor, earliestOf, EventTally, toCounts, type EventSlot } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";
import type { Buckets } from "@/lib/model/time/histogram";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { select, termClauses } from "./selection";

// Buckets under an hour must be counted from single events, which is quick only for so many.
const MOST_FOR_FINE_BUCKETS = 20_000;
const MATCHES_PER_STEP = 4000;
const COUNTING_MS = 2000;

/** `unstored` are further matches to count in. */
export async function countStored(db: Database, filter: EventFilter, unstored: EventRow[] = []) {
  const kinds = kindsMatching(await readKinds(db.read), filter);
  const count = termClauses(filter).length > 0 ? countOneByOne : countFromRollups;
  return count(db, filter, kinds, EventTally.of(unstored));
}

async function countFromRollups(db: Database, filter: EventFilter, kinds: Kind[], others: EventTally) {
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

async function earliestHour(db: Database, kinds: number[]): Promise<number | null> {
  const { rows } = await sql<{ ms: number | null }>`
    select min((
      select slot_ms from event_counts where step_ms = ${HOUR_MS} and kind = value and events > 0 order by slot_ms limit 1
    )) as ms from ${db.integers(kinds)} wanted`.execute(db.read);
  return rows[0]?.ms ?? null;
}

async function slotsIn(
  db: Database,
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
function countsIn(db: Database, stretches: Stretch[], kinds: number[], rolledKinds: number[]) {
  const parts = stretches.map(({ stepMs, fromMs, toMs }) =>
    stepMs
      ? sql`select kind, slot_ms, events, failures from event_counts
          where step_ms = ${stepMs} and kind in ${db.integers(rolledKinds)} and slot_ms >= ${fromMs} and slot_ms < ${toMs}`
      : sql`select kind, ${sortKeyMs} as slot_ms, 1 as events, failed as failures from event_rows
          where kind in ${db.integers(kinds)} and ${sortKeyWithin(sortKeysBetween(fromMs, toMs))}`,
  );
  return sql`(${sql.join(parts, sql` union all `)})`;
}

// In steps, so that pages are served in between, and for a bounded time.
async function countOneByOne(db: Database, filter: EventFilter, kinds: Kind[], tally: EventTally) {
  const kindById = new Map(kinds.map((kind) => [kind.id, kind]));
  const selection = await select(db, filter);
  const range = sortKeysBetween(filter.fromMs, filter.toMs);
  const stopAtMs = Date.now() + COUNTING_MS;
  for (;;) {
    const sortKeys = await selection(range, MATCHES_PER_STEP);
    const matches = await db.read
      .selectFrom("event_rows")
      .select(["kind", "failed", sortKeyMs.as("ms")])
      .where("sort_key", "in", db.integers(sortKeys))
      .execute();
    for (const { kind, ms, failed } of matches) {
      const known = kindById.get(kind);
      if (known) tally.add(known, ms, failed === 1);
    }
    const last = sortKeys[MATCHES_PER_STEP - 1];
    if (last === undefined || Date.now() > stopAtMs) {
      return {
        ...tally.counts(filter),
        countedBackTo: last === undefined ? null : new Date(msOf(last)).toISOString(),
      };
    }
    range.to = last;
    await nextTurn();
  }
}
