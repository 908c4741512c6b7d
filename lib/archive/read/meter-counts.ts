import { groupBy, sum, sumBy } from "es-toolkit";
import { sql, type RawBuilder } from "kysely";
import { REPORT_TOTAL } from "@/lib/archive/derive/derive";
import { bucketOf, cutIntoSteps, STEPS_MS, stepsWithin } from "@/lib/archive/derive/rollups";
import type { Database } from "@/lib/db/database";
import { sortKeyMs, sortKeysBetween, sortKeyText, sortKeyWithin, toSortKeys } from "@/lib/db/sort-key";
import { bucketsFor } from "@/lib/model/events/stats";
import { SampleGroups } from "@/lib/model/meter-errors/counting/sample-groups";
import {
  countReport,
  type Counts,
  type ProblemChoice,
  type ProblemSlot,
} from "@/lib/model/meter-errors/counting/tally";
import { NO_METER, parseProblemId, problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { allows, type EventFilter } from "@/lib/model/search/filter";
import type { Buckets } from "@/lib/model/time/histogram";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { loadEvents } from "./load";

// Buckets under an hour must be counted from single reports, which is quick only for so many.
const MOST_FOR_FINE_BUCKETS = 5000;
const NEWEST_REPORTS = 400;
const MOST_SHAPES = 200;

/** A problem that has reports within a filter's times or, under the code `REPORT_TOTAL`, all of a meter's reports. */
interface Reported extends ProblemKey {
  id: string;
  reports: number;
  firstMs: number;
}

export async function countMeterErrors(
  db: Database,
  filter: EventFilter,
  choice?: ProblemChoice,
): Promise<Counts> {
  const reported = await reportedWithin(db, filter);
  const totals = reported.filter(({ code }) => code === REPORT_TOTAL);
  const problems = reported.filter(
    ({ id, code }) => code !== REPORT_TOTAL && allows(filter.codes, code) && (choice?.(id) ?? true),
  );
  const charted = filter.codes.length === 0 && !choice ? totals : problems;
  const buckets = bucketsOf(charted, filter);

  // Chosen afterwards, since naming them in the query makes SQLite read each problem's every report for the loose ends.
  const slots = groupBy(await readSlots(db, filter, buckets), (slot) => slot.problemId);
  const slotsOf = (chosen: Reported[]) => chosen.flatMap(({ id }) => slots[id] ?? []);
  return {
    buckets,
    problems: slotsOf(problems),
    rejected: slotsOf(charted),
    reports: await countReports(db, filter, charted),
    withoutDetails: sum(slotsOf(totals).map((slot) => slot.uncounted)),
  };
}

/** Of the filter's accounts, modes and meters, whatever the code. */
async function reportedWithin(db: Database, filter: EventFilter): Promise<Reported[]> {
  const { rows } = await sql<Omit<Reported, keyof ProblemKey>>`
    select problem as id, sum(reports) as reports, min(first_ms) as "firstMs"
    from ${countsIn(filter, STEPS_MS)} counts group by problem`.execute(db.read);
  const fits = ({ account, mode, meterId }: ProblemKey) =>
    allows(filter.accounts, account) &&
    allows(filter.modes, mode) &&
    allows(filter.meters, meterId ?? NO_METER);
  return rows.flatMap((row) => {
    const key = parseProblemId(row.id);
    return key && fits(key) ? { ...row, ...key } : [];
  });
}

function bucketsOf(charted: Reported[], filter: EventFilter): Buckets {
  const earliestMs = charted.reduce((earliest, { firstMs }) => Math.min(earliest, firstMs), Infinity);
  const many = sumBy(charted, ({ reports }) => reports) > MOST_FOR_FINE_BUCKETS;
  return bucketsFor(filter, earliestMs, many ? HOUR_MS : MINUTE_MS);
}

async function readSlots(db: Database, filter: EventFilter, buckets: Buckets): Promise<ProblemSlot[]> {
  const { rows } = await sql<ProblemSlot>`
    select problem as "problemId", ${bucketOf(buckets)} as "slotMs", sum(errors) as errors, sum(reports) as reports,
      sum(uncounted) as uncounted, min(first_ms) as "firstMs", max(last_ms) as "lastMs", min(usage_ms) as "oldestUsageMs"
    from ${countsIn(filter, stepsWithin(buckets))} counts group by 2, 1`.execute(db.read);
  return rows;
}

/** A table of counts that covers the filter's times, in these steps as far as they fit. */
function countsIn(filter: EventFilter, stepsMs: number[]) {
  const parts = cutIntoSteps(filter, stepsMs).map(({ stepMs, fromMs, toMs }) =>
    stepMs
      ? sql`select problem, slot_ms, errors, reports, uncounted, first_ms, last_ms, usage_ms from meter_counts
          where step_ms = ${stepMs} and slot_ms >= ${fromMs} and slot_ms < ${toMs}`
      : sql`select problem, ${sortKeyMs} as slot_ms, coalesce(errors, 0) as errors, 1 as reports,
            case when errors is null then 1 else 0 end as uncounted, ${sortKeyMs} as first_ms, ${sortKeyMs} as last_ms, usage_ms
          from meter_errors where ${sortKeyWithin(sortKeysBetween(fromMs, toMs))}`,
  );
  return sql`(${sql.join(parts, sql` union all `)})`;
}

/** One report can name two of a meter's problems. Only such problems need their reports counted one by one. */
async function countReports(
  db: Database,
  { fromMs, toMs }: EventFilter,
  chosen: Reported[],
): Promise<number> {
  const byMeter = Object.values(groupBy(chosen, (key) => problemId({ ...key, code: REPORT_TOTAL })));
  const alone = sum(byMeter.flatMap((own) => (own.length === 1 ? own.map(({ reports }) => reports) : [])));
  const overlapping = byMeter.flatMap((own) => (own.length > 1 ? own.map(({ id }) => id) : []));
  if (overlapping.length === 0) return alone;
  const { rows } = await sql<{ reports: number }>`
    select count(distinct sort_key) as reports from meter_errors
    where problem in ${db.texts(overlapping)} and ${sortKeyWithin(sortKeysBetween(fromMs, toMs))}`.execute(
    db.read,
  );
  return alone + (rows[0]?.reports ?? 0);
}

/** Samples from a problem's newest reports, and from the newest report of each other shape. */
export async function sampleMeterErrors(db: Database, key: ProblemKey, { fromMs, toMs }: EventFilter) {
  const id = problemId(key);
  const reports = sql`from meter_errors where problem = ${id} and ${sortKeyWithin(sortKeysBetween(fromMs, toMs))}`;
  const newestOf = (query: RawBuilder<unknown>, limit: number) =>
    sql<{ text: string }>`select ${sortKeyText()} from (${query} order by 1 desc limit ${limit}) chosen`
      .execute(db.read)
      .then(({ rows }) => toSortKeys(rows));
  const newest = await newestOf(sql`select sort_key ${reports}`, NEWEST_REPORTS);
  const cutShort = newest.length === NEWEST_REPORTS;
  const others = cutShort
    ? await newestOf(sql`select max(sort_key) as sort_key ${reports} group by shape`, MOST_SHAPES)
    : [];

  const samples = new SampleGroups();
  for (const { item } of await loadEvents(db, [...newest, ...others])) {
    const problem = countReport(item)?.problems.find((counted) => counted.problemId === id);
    for (const sample of problem?.samples ?? []) samples.add(sample);
  }
  return { groups: samples.groups, moreSamples: cutShort || samples.overflowed };
}

/** Whether a report within the filter's times has been announced, and its details not yet fetched. */
export async function awaitsReportDetails(db: Database, { fromMs, toMs }: EventFilter): Promise<boolean> {
  const { rows } = await sql`
    select 1 from pending_details pending cross join events cross join meter_errors
    where events.id = pending.id and events.account = pending.account and meter_errors.sort_key = events.sort_key
      and pending.created_ms >= ${fromMs ?? 0} and ${sortKeyWithin(sortKeysBetween(null, toMs), "events.sort_key")} limit 1`.execute(
    db.read,
  );
  return rows.length > 0;
}
