import { sql, type RawBuilder } from "kysely";
import type { Database } from "@/lib/db/database";
import { placeMs, placesBetween, placeText, placeWithin, toPlaces } from "@/lib/db/place";
import { allows, type EventFilter } from "@/lib/events/filter";
import type { Buckets } from "@/lib/events/histogram";
import { bucketsFor } from "@/lib/events/stats";
import { HOUR_MS, MINUTE_MS } from "@/lib/events/time-units";
import { NO_METER, parseProblemId, problemId, type ProblemKey } from "@/lib/meter-errors/problem-id";
import { SampleGroups } from "@/lib/meter-errors/sample-groups";
import {
  countReport,
  type Counts,
  type ProblemChoice,
  type ProblemSlot,
  type TotalSlot,
} from "@/lib/meter-errors/tally";
import { loadEvents } from "./load";
import { REPORT_TOTAL } from "./record";
import { bucketOf, cutIntoSteps, STEPS_MS, stepsWithin } from "./rollups";

// Buckets under an hour must be counted from single reports, which is quick only for so many.
const MOST_FOR_FINE_BUCKETS = 5000;
const NEWEST_REPORTS = 400;
const MOST_SHAPES = 200;

export async function countMeterErrors(
  db: Database,
  filter: EventFilter,
  choice?: ProblemChoice,
): Promise<Counts> {
  const { accounts, modes, meters, codes } = filter;
  const everyProblem = codes.length === 0 && !choice;
  const present = (await presentProblems(db, filter)).flatMap((entry) => {
    const key = parseProblemId(entry.problem);
    const fits =
      key &&
      allows(accounts, key.account) &&
      allows(modes, key.mode) &&
      allows(meters, key.meterId ?? NO_METER);
    if (!fits) return [];
    const isTotal = key.code === REPORT_TOTAL;
    const chosen = isTotal || (allows(codes, key.code) && (choice?.(entry.problem) ?? true));
    return chosen ? [{ ...entry, isTotal, meter: problemId({ ...key, code: REPORT_TOTAL }) }] : [];
  });
  const totalIds = new Set(present.filter(({ isTotal }) => isTotal).map(({ problem }) => problem));
  const charted = present.filter(({ isTotal }) => isTotal === everyProblem);
  // One report can name two of a meter's problems, and still is one report.
  const overlapping = charted
    .filter((entry) => charted.some((other) => other !== entry && other.meter === entry.meter))
    .map(({ problem }) => problem);
  const reports = charted.reduce((sum, entry) => sum + entry.reports, 0);
  const earliestMs = charted.reduce((earliest, entry) => Math.min(earliest, entry.firstMs), Infinity);
  const buckets = bucketsFor(filter, earliestMs, reports > MOST_FOR_FINE_BUCKETS ? HOUR_MS : MINUTE_MS);

  const slots = await slotsOf(
    db,
    filter,
    buckets,
    present.map(({ problem }) => problem),
  );
  const problems = slots.filter((slot) => !totalIds.has(slot.problemId));
  const totals = slots.map(({ problemId, slotMs, errors, reports, uncounted }): TotalSlot => {
    const isTotal = totalIds.has(problemId);
    const counts = isTotal === everyProblem;
    return {
      slotMs,
      errors: counts ? errors : 0,
      reports: counts && !overlapping.includes(problemId) ? reports : 0,
      withoutDetails: isTotal ? uncounted : 0,
    };
  });
  if (overlapping.length > 0) {
    const distinct = await countReports(db, filter, overlapping);
    totals.push({ slotMs: buckets.startMs, errors: 0, reports: distinct, withoutDetails: 0 });
  }
  return { buckets, problems, totals };
}

async function presentProblems(db: Database, filter: EventFilter) {
  const { rows } = await sql<{ problem: string; reports: number; firstMs: number }>`
    select problem, sum(reports) as reports, min(first_ms) as "firstMs"
    from ${countsIn(filter, STEPS_MS)} counts group by problem`.execute(db.read);
  return rows;
}

async function slotsOf(db: Database, filter: EventFilter, buckets: Buckets, problems: string[]) {
  const { rows } = await sql<ProblemSlot>`
    select problem as "problemId", ${bucketOf(buckets)} as "slotMs", sum(errors) as errors, sum(reports) as reports,
      sum(uncounted) as uncounted, min(first_ms) as "firstMs", max(last_ms) as "lastMs", min(usage_ms) as "oldestUsageMs"
    from ${countsIn(filter, stepsWithin(buckets))} counts group by 2, 1`.execute(db.read);
  // Chosen here, since naming them in the query makes SQLite read each problem's every report for the loose ends.
  const chosen = new Set(problems);
  return rows.filter((slot) => chosen.has(slot.problemId));
}

/** A table of counts that covers the filter's times, in these steps as far as they fit. */
function countsIn(filter: EventFilter, stepsMs: number[]) {
  const parts = cutIntoSteps(filter, stepsMs).map(({ stepMs, fromMs, toMs }) =>
    stepMs
      ? sql`select problem, slot_ms, errors, reports, uncounted, first_ms, last_ms, usage_ms from meter_counts
          where step_ms = ${stepMs} and slot_ms >= ${fromMs} and slot_ms < ${toMs}`
      : sql`select problem, ${placeMs} as slot_ms, coalesce(errors, 0) as errors, 1 as reports,
            case when errors is null then 1 else 0 end as uncounted, ${placeMs} as first_ms, ${placeMs} as last_ms, usage_ms
          from meter_errors where ${placeWithin(placesBetween(fromMs, toMs))}`,
  );
  return sql`(${sql.join(parts, sql` union all `)})`;
}

async function countReports(
  db: Database,
  { fromMs, toMs }: EventFilter,
  problems: string[],
): Promise<number> {
  const { rows } = await sql<{ reports: number }>`
    select count(distinct place) as reports from meter_errors
    where problem in ${db.texts(problems)} and ${placeWithin(placesBetween(fromMs, toMs))}`.execute(db.read);
  return rows[0]?.reports ?? 0;
}

/** Samples from a problem's newest reports, and from the newest report of each other shape. */
export async function sampleMeterErrors(db: Database, key: ProblemKey, { fromMs, toMs }: EventFilter) {
  const id = problemId(key);
  const reports = sql`from meter_errors where problem = ${id} and ${placeWithin(placesBetween(fromMs, toMs))}`;
  const newestOf = (query: RawBuilder<unknown>, limit: number) =>
    sql<{ text: string }>`select ${placeText()} from (${query} order by 1 desc limit ${limit}) chosen`
      .execute(db.read)
      .then(({ rows }) => toPlaces(rows));
  const newest = await newestOf(sql`select place ${reports}`, NEWEST_REPORTS);
  const cutShort = newest.length === NEWEST_REPORTS;
  const others = cutShort
    ? await newestOf(sql`select max(place) as place ${reports} group by shape`, MOST_SHAPES)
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
    where events.id = pending.id and events.account = pending.account and meter_errors.place = events.place
      and pending.created_ms >= ${fromMs ?? 0} and ${placeWithin(placesBetween(null, toMs), "events.place")} limit 1`.execute(
    db.read,
  );
  return rows.length > 0;
}
