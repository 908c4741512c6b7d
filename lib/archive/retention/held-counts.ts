import { sql } from "kysely";
import { ALL_LISTED } from "@/lib/archive/derive/rollups";
import { sortKeyAt, sortKeyMs, sortKeysBetween, sortKeyWithin } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";

/** How many events are held from this time on. Whole days come from the daily counts, so it stays quick. */
export async function countHeld(db: Sql, fromMs: number, account?: string): Promise<number> {
  const firstDayMs = floorTo(fromMs + DAY_MS - 1, DAY_MS);
  const ofAccount = account === undefined ? sql`` : sql`and account = ${account}`;
  const kinds =
    account === undefined
      ? sql`select ${sql.lit(ALL_LISTED)} union select id from kinds where repeats = 1`
      : sql`select id from kinds where account = ${account}`;
  const { rows } = await sql<{ whole_days: number | null; first_hours: number }>`
    select
      (select sum(events) from event_counts
        where step_ms = ${sql.lit(DAY_MS)} and kind in (${kinds}) and slot_ms >= ${firstDayMs}) as whole_days,
      (select count(*) from events
        where ${sortKeyWithin(sortKeysBetween(fromMs, firstDayMs))} ${ofAccount}) as first_hours`.execute(db);
  return (rows[0]?.whole_days ?? 0) + (rows[0]?.first_hours ?? 0);
}

/** The time of the first or last event that is held from this time on. */
export async function readHeldEndMs(
  db: Sql,
  fromMs: number,
  end: "oldest" | "newest",
): Promise<number | null> {
  const row = await db
    .selectFrom("events")
    .select(sortKeyMs.as("ms"))
    .where("sort_key", ">=", sortKeyAt(fromMs))
    .orderBy("sort_key", end === "oldest" ? "asc" : "desc")
    .limit(1)
    .executeTakeFirst();
  return row?.ms ?? null;
}
