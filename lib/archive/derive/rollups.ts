import { sql } from "kysely";
import type { Database, Rows } from "@/lib/db/database";
import { msOf, sortKeyAt, sortKeyMs, TIES_PER_MS } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { floorTo, type Buckets } from "@/lib/model/time/histogram";
import { DAY_MS, HOUR_MS, LATEST_MS } from "@/lib/model/time/time-units";

/** Coarsest first. */
export const STEPS_MS = [DAY_MS, HOUR_MS];
export const ALL_LISTED = 0;

interface Counted {
  sortKey: bigint;
  kind: number;
  failed: number;
  repeats: string | null;
}

/** What adds events to the hourly and daily counts, or takes them out. */
export function eventCountRows(events: Counted[], sign: 1 | -1): Rows {
  const rows = new Map<string, [number, number, number, number, number]>();
  for (const { sortKey, kind, failed, repeats } of events) {
    const createdMs = msOf(sortKey);
    for (const stepMs of STEPS_MS) {
      const slotMs = floorTo(createdMs, stepMs);
      for (const counted of repeats ? [kind] : [kind, ALL_LISTED]) {
        const key = `${stepMs} ${counted} ${slotMs}`;
        const row = rows.get(key) ?? [stepMs, counted, slotMs, 0, 0];
        row[3] += sign;
        row[4] += sign * failed;
        rows.set(key, row);
      }
    }
  }
  return {
    table: "event_counts",
    columns: ["step_ms", "kind", "slot_ms", "events", "failures"],
    rows: [...rows.values()],
    suffix: `on conflict (step_ms, kind, slot_ms) do update
      set events = event_counts.events + excluded.events, failures = event_counts.failures + excluded.failures`,
  };
}

/** Counts all events afresh, so that no mistake in the running counts outlives a rebuild. */
export async function recountEverything(db: Database, tx: Sql): Promise<void> {
  const [hourMs, dayMs, allListed] = [HOUR_MS, DAY_MS, ALL_LISTED].map((value) => sql.lit(value));
  const insert = sql`insert into event_counts (step_ms, kind, slot_ms, events, failures)`;
  const statements = [
    sql`delete from event_counts`,
    sql`${insert} select ${hourMs}, kind, ${sortKeyMs} / ${hourMs} * ${hourMs}, count(*), sum(failed)
      from event_rows group by 2, 3`,
    sql`delete from kinds where id not in (select kind from event_counts)`,
    sql`${insert} select ${hourMs}, ${allListed}, slot_ms, sum(events), sum(failures)
      from event_counts where kind in (select id from kinds where repeats = 0) group by 3`,
    sql`${insert} select ${dayMs}, kind, slot_ms / ${dayMs} * ${dayMs}, sum(events), sum(failures)
      from event_counts group by 2, 3`,
    sql`delete from meter_counts`,
  ];
  for (const statement of statements) await statement.execute(tx);
  const { rows } = await sql<{ ms: number }>`
    select distinct ${sortKeyMs} / ${hourMs} * ${hourMs} as ms from meter_errors`.execute(tx);
  await recountMeterErrors(
    db,
    tx,
    rows.map(({ ms }) => sortKeyAt(ms)),
  );
}

/** Counts these sort keys' hours and days afresh, since a first or last time cannot be taken back by subtraction. */
export async function recountMeterErrors(db: Database, tx: Sql, sortKeys: bigint[]): Promise<void> {
  if (sortKeys.length === 0) return;
  const [perMs, hourMs, dayMs] = [TIES_PER_MS, HOUR_MS, DAY_MS].map((value) => sql.lit(value));
  const recount = async (stepMs: number, sums: unknown, source: unknown) => {
    const slots = db.integers([...new Set(sortKeys.map((sortKey) => floorTo(msOf(sortKey), stepMs)))]);
    await tx.deleteFrom("meter_counts").where("step_ms", "=", stepMs).where("slot_ms", "in", slots).execute();
    await sql`
      insert into meter_counts (step_ms, slot_ms, problem, errors, reports, uncounted, first_ms, last_ms, usage_ms)
      select ${sql.lit(stepMs)}, value, problem, ${sums}, min(usage_ms) from ${slots} slots cross join ${source}
      group by value, problem`.execute(tx);
  };
  await recount(
    HOUR_MS,
    sql`coalesce(sum(errors), 0), count(*), count(*) - count(errors), min(${sortKeyMs}), max(${sortKeyMs})`,
    sql`meter_errors where sort_key >= value * ${perMs} and sort_key < (value + ${hourMs}) * ${perMs}`,
  );
  await recount(
    DAY_MS,
    sql`sum(errors), sum(reports), sum(uncounted), min(first_ms), max(last_ms)`,
    sql`meter_counts where step_ms = ${hourMs} and slot_ms >= value and slot_ms < value + ${dayMs}`,
  );
}

export interface Stretch {
  /** 0 where single events must be counted. */
  stepMs: number;
  fromMs: number;
  toMs: number;
}

/** Cuts a range into whole steps, the coarsest that fit, and the loose ends. There is always at least one stretch. */
export function cutIntoSteps(
  range: { fromMs: number | null; toMs: number | null },
  [stepMs, ...finer]: number[],
): Stretch[] {
  const [fromMs, toMs] = [range.fromMs ?? 0, range.toMs ?? LATEST_MS];
  if (!stepMs) return [{ stepMs: 0, fromMs, toMs }];
  const [startMs, endMs] = [floorTo(fromMs + stepMs - 1, stepMs), floorTo(toMs, stepMs)];
  if (startMs >= endMs) return cutIntoSteps(range, finer);
  const before = cutIntoSteps({ fromMs, toMs: startMs }, finer);
  const after = cutIntoSteps({ fromMs: endMs, toMs }, finer);
  return [...before, { stepMs, fromMs: startMs, toMs: endMs }, ...after].filter(
    (part) => part.fromMs < part.toMs,
  );
}

/** The start of the bucket in which `slot_ms` lies. */
export function bucketOf({ startMs, stepMs }: Buckets) {
  return sql<number>`slot_ms - (slot_ms - ${BigInt(startMs)}) % ${BigInt(stepMs)}`;
}

/** The steps of which no slot lies in two of these buckets. */
export function stepsWithin({ startMs, stepMs }: Buckets): number[] {
  return STEPS_MS.filter((step) => stepMs % step === 0 && startMs % step === 0);
}
