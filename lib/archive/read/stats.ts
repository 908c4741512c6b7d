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
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { bucketsFor, earliestOf, EventTally, toCounts, type EventSlot } from "@/lib/model/events/stats";
import { isPath } from "@/lib/model/fields/fields";
import { ValueTally } from "@/lib/model/fields/top-values";
import type { EventFilter } from "@/lib/model/search/filter";
import type { Buckets } from "@/lib/model/time/histogram";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { fieldReader } from "@/lib/providers/any-event";
import { fieldReaders, scanMatches } from "./matches";
import { termClauses } from "./selection";

// Buckets under an hour must be counted from single events, which is quick only for so many.
const MOST_FOR_FINE_BUCKETS = 20_000;
const COUNTING_MS = 2000;

/** `unstored` are further matches to count in. */
export async function countStored(db: Database, filter: EventFilter, unstored: EventRow[] = []) {
  const kinds = kindsMatching(await readKinds(db.read), filter);
  const hasRollups = termClauses(filter).length === 0 && filter.tests.length === 0 && !filter.latest;
  const count = hasRollups ? countFromRollups : countOneByOne;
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

async function countOneByOne(db: Database, filter: EventFilter, kinds: Kind[], tally: EventTally) {
  const kindById = new Map(kinds.map((kind) => [kind.id, kind]));
  const countedBackTo = await scanForCounting(db, filter, async (sortKeys) => {
    const matches = await db.read
      .selectFrom("event_rows")
      .select(["kind", "failed", sortKeyMs.as("ms")])
      .where("sort_key", "in", db.integers(sortKeys))
      .execute();
    for (const { kind, ms, failed } of matches) {
      const known = kindById.get(kind);
      if (known) tally.add(known, ms, failed === 1);
    }
  });
  return { ...tally.counts(filter), countedBackTo };
}

/** `unstored` are further matches to count in. */
export async function countStoredValues(
  db: Database,
  filter: EventFilter,
  field: string,
  unstored: DeskEvent[],
) {
  const tally = new ValueTally(field);
  for (const event of unstored) tally.add(fieldReader(event)(field));
  const count = async (sortKeys: bigint[]) => {
    for (const { valuesOf } of await fieldReaders(db, sortKeys, [field])) tally.add(valuesOf(field));
  };
  const countedBackTo = await scanForCounting(db, filter, count, isPath(field));
  return { ...tally.result(), countedBackTo };
}

/** Resolves to the time that it had come back to when its own ran out, or to null. */
async function scanForCounting(
  db: Database,
  filter: EventFilter,
  onMatches: (sortKeys: bigint[]) => Promise<void>,
  readsPayloads = false,
) {
  const range = sortKeysBetween(filter.fromMs, filter.toMs);
  const unreadBelow = await scanMatches(db, filter, range, {
    limit: Infinity,
    budgetMs: COUNTING_MS,
    onMatches,
    readsPayloads,
  });
  return unreadBelow === null ? null : new Date(msOf(unreadBelow)).toISOString();
}
