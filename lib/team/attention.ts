import { sortKeyAt } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { Catalog } from "@/lib/model/events/reader";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { NEEDS_ATTENTION, type Attention } from "@/lib/model/meter-errors/status";
import { DAY_MS } from "@/lib/model/time/time-units";

/** From our own tables alone, since every page asks. The archive's reports before `keepsFromMs` are out of view. */
export async function readAttention(
  db: Sql,
  catalog: Catalog,
  alerting: boolean,
  keepsFromMs: number,
): Promise<Attention> {
  const waiting = alerting ? await readWaitingAlerts(db) : [];
  const message = waiting.find(({ failure }) => failure)?.failure;
  return {
    count: await countListed(db, catalog, keepsFromMs),
    alertFailure: message ? { waiting: waiting.length, message } : null,
  };
}

/** Those of meter problems and those of views. */
export function readWaitingAlerts(db: Sql): Promise<{ failure: string | null }[]> {
  return db
    .selectFrom("alerts")
    .select("failure")
    .unionAll(db.selectFrom("view_alerts").select("failure"))
    .execute();
}

/** A problem's status outlives its reports, so only those that the unfiltered list would show are counted. */
async function countListed(
  db: Sql,
  { archive, accounts, sources }: Catalog,
  keepsFromMs: number,
): Promise<number> {
  const pressing = db.selectFrom("problems").select("problem").where("status", "in", NEEDS_ATTENTION);
  if (archive) {
    const held = pressing.where(({ selectFrom }) =>
      // As a value rather than `exists`, which PostgreSQL may answer by reading every report.
      selectFrom("meter_errors")
        .select((row) => row("problem", "is not", null).as("held"))
        .whereRef("problem", "=", "problems.problem")
        .where("sort_key", ">=", sortKeyAt(keepsFromMs))
        .orderBy("shape")
        .limit(1)
        .$asScalar(),
    );
    return (await held.execute()).length;
  }
  const keepsDays = Math.max(0, ...sources.map((source) => source.keepsDays ?? 0));
  const recent = await pressing.where("window_ms", ">", Date.now() - keepsDays * DAY_MS).execute();
  return recent.filter(({ problem }) => {
    const key = parseProblemId(problem);
    const account = accounts.find(({ name }) => name === key?.account);
    return key && account && !key.context && (account.mode ?? key.mode) === key.mode;
  }).length;
}
