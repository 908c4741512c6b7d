import { groupBy, sumBy } from "es-toolkit";
import type { Selectable } from "kysely";
import type { Sql, Tables } from "@/lib/db/tables";
import type { Arrival, Sighting } from "@/lib/model/meter-errors/sighting";

/** `news` came by poll or webhook, `history` by backfill or import, and a `view` was read live for a page. */
type Found = Sighting & { as: "news" | "history" | "view" };

type Row = Selectable<Tables["problems"]>;

/** The archive's listener, through which the team hears of the problems in each stored event. */
export function problemListener(alerting: boolean) {
  return (tx: Sql, arrivals: Arrival[]): Promise<void> => {
    const found = arrivals.flatMap(({ sightings, isNews }) =>
      sightings.map((sighting): Found => ({ ...sighting, as: isNews ? "news" : "history" })),
    );
    return noteSightings(tx, found, alerting);
  };
}

/** Records new problems and regressions, and queues their alerts, inside the caller's `write`. A repeat adds nothing. */
export async function noteSightings(tx: Sql, sightings: Found[], alerting: boolean): Promise<void> {
  const oldestFirst = sightings.toSorted((a, b) => a.createdMs - b.createdMs);
  for (const [problem, own] of Object.entries(groupBy(oldestFirst, (found) => found.problemId))) {
    const row = await tx.selectFrom("problems").selectAll().where("problem", "=", problem).executeTakeFirst();
    const relapses = own.filter(({ windowMs }) => windowMs > (row?.resolved_ms ?? Infinity));
    await remember(tx, problem, row, own);
    if (relapses.length > 0) await regress(tx, problem);
    await backdateAlert(tx, problem, own);
    await withdrawIfOld(tx, problem, own);
    if (!alerting) continue;
    if (relapses.length > 0) await queueAlert(tx, "regressed", relapses);
    else if (!row?.known && row?.status !== "ignored" && own[0]?.as === "news")
      await queueAlert(tx, "new", own);
  }
}

/** For an erased account: drops its unsent alerts, and lets the next account of that name have its own new problems. */
export async function forgetSightings(tx: Sql, account: string): Promise<void> {
  const ofAccount = `${account}~%`;
  await tx.deleteFrom("alerts").where("problem", "like", ofAccount).execute();
  await tx.updateTable("problems").set({ known: 0 }).where("problem", "like", ofAccount).execute();
}

async function remember(tx: Sql, problem: string, row: Row | undefined, own: Found[]): Promise<void> {
  const known = row?.known || Number(own.some(({ as }) => as !== "view"));
  const window_ms = own.reduce((latest, { windowMs }) => Math.max(latest, windowMs), row?.window_ms ?? 0);
  if (row?.known === known && row.window_ms === window_ms) return;
  await tx
    .insertInto("problems")
    .values({ problem, known, window_ms })
    .onConflict((conflict) => conflict.column("problem").doUpdateSet({ known, window_ms }))
    .execute();
}

async function regress(tx: Sql, problem: string): Promise<void> {
  await tx
    .updateTable("problems")
    .set((row) => ({ status: "regressed", resolved_ms: null, status_version: row("status_version", "+", 1) }))
    .where("problem", "=", problem)
    .execute();
  await tx.insertInto("problem_activity").values({ problem, at_ms: Date.now(), kind: "regressed" }).execute();
}

// News can come newest first. A later backfill must not take the earlier reports for proof that the problem is old.
async function backdateAlert(tx: Sql, problem: string, own: Found[]): Promise<void> {
  const earliest = own.find(({ as }) => as === "news");
  if (!earliest) return;
  await tx
    .updateTable("alerts")
    .set({ report_ms: earliest.createdMs })
    .where((row) => row.and({ problem, kind: "new" }))
    .where("report_ms", ">", earliest.createdMs)
    .execute();
}

// A webhook can bring a problem before the backfill has reached its earlier reports.
async function withdrawIfOld(tx: Sql, problem: string, own: Found[]): Promise<void> {
  const earliest = own.find(({ as }) => as === "history");
  if (!earliest) return;
  await tx
    .deleteFrom("alerts")
    .where((row) => row.and({ problem, kind: "new" }))
    .where("report_ms", ">", earliest.createdMs)
    .execute();
}

async function queueAlert(tx: Sql, kind: Tables["alerts"]["kind"], behind: Found[]): Promise<void> {
  const first = behind.find(({ as }) => as !== "history");
  if (!first) return;
  const errors = sumBy(behind, (found) => found.errors ?? 0);
  await tx
    .insertInto("alerts")
    .values({ problem: first.problemId, kind, errors, message: first.message, report_ms: first.createdMs })
    .execute();
}
