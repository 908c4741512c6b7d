import { sql } from "kysely";
import type { Rows } from "@/lib/db/database";
import { msOf, sortKeysBetween, sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { floorTo } from "@/lib/model/time/histogram";
import { HOUR_MS } from "@/lib/model/time/time-units";
import { DERIVED_VERSION } from "./version";

const ABOVE_ALL = sortKeysBetween(null, null).to;

/** Events under this sort key may have outdated derived data. Null when no rebuild is due, and 0 while one finishes. */
export async function readOutdatedBelow(db: Sql): Promise<bigint | null> {
  const state = await db
    .selectFrom("archive_state")
    .select(["derived_version", sortKeyText("rebuild_below")])
    .executeTakeFirst();
  // What a newer release derived is left to that release.
  if (!state || state.derived_version > DERIVED_VERSION) return null;
  if (state.derived_version < DERIVED_VERSION) return ABOVE_ALL;
  return state.text ? BigInt(state.text) : null;
}

export async function saveOutdatedBelow(tx: Sql, sortKey: bigint | null = ABOVE_ALL): Promise<void> {
  await tx
    .updateTable("archive_state")
    .set({ derived_version: DERIVED_VERSION, rebuild_below: sortKey })
    .execute();
}

/** How far the rebuild has come, or null when none is due. */
export async function readRebuild(
  db: Sql,
): Promise<{ fraction: number; doneBackToMs: number | null } | null> {
  const below = await readOutdatedBelow(db);
  if (below === null) return null;
  if (below === ABOVE_ALL) return { fraction: 0, doneBackToMs: null };
  const hourMs = floorTo(msOf(below), HOUR_MS);
  // From the hourly counts, so that it takes no longer with more events.
  const { rows } = await sql<{ done: number | null; total: number | null }>`
    select sum(case when slot_ms > ${hourMs} then events else 0 end) as done, sum(events) as total
    from event_counts where step_ms = ${HOUR_MS} and kind = 0`.execute(db);
  const [{ done = 0, total = 0 } = {}] = rows;
  return { fraction: total ? (done ?? 0) / total : 0, doneBackToMs: below === 0n ? null : msOf(below) };
}

/**
 * Records the number of a write that brings events. If this release is older than the derived data, it lowers their
 * version, so that the newer release derives these events again.
 */
export function arrivalRows(arrival: number): Rows {
  return {
    table: "archive_state",
    columns: ["id", "arrivals", "derived_version"],
    rows: [[1, arrival, DERIVED_VERSION]],
    suffix: `on conflict (id) do update set arrivals = excluded.arrivals,
      derived_version = case when archive_state.derived_version > excluded.derived_version
        then excluded.derived_version else archive_state.derived_version end`,
  };
}
