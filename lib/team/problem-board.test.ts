import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { pass, START_MS, syncingDesks } from "@/e2e/support/syncing-desk";
import { team as migration } from "@/lib/db/migrations/team";
import { meterReport } from "@/lib/demo/samples";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";

const [X, Y, Z] = ["mtr_A~x", "mtr_A~y", "mtr_B~x"].map((tail) => `stripe~test~${tail}`);
const ANN = { id: "u1", name: "Ann Lee", role: "member" };

const report = (createdMs, counts = { x: 1 }, meterId = "mtr_A") =>
  meterReport({
    createdMs,
    meterId,
    errors: Object.entries(counts).map(([code, count]) => ({ code, count })),
  });

function reportFrom(windowMs) {
  const made = report(Date.now() - 1000);
  made.data.validation_start = new Date(windowMs).toISOString();
  return made;
}

async function triageDesk(dialect, archive, reports) {
  const { provider, open } = await syncingDesks(dialect);
  provider.add("stripe-v2", reports);
  const { desk, sync } = await open({ EVENTDESK_ARCHIVE: archive });
  const catchUp = () => desk.archive && sync();
  // Another instance reads each time, since one keeps the provider's answers for a few real seconds.
  const other = async () => (await open({ EVENTDESK_ARCHIVE: archive })).desk;
  const overview = async (query = "") =>
    (await other()).meterErrors.overview(filterOf(query), parseTriageFilter(new URLSearchParams(query), ANN));
  await catchUp();
  await desk.meterErrors.overview(filterOf());
  return {
    provider,
    desk,
    overview,
    board: desk.team.board,
    other,
    async arrive(make) {
      pass(5 * MINUTE_MS);
      provider.add("stripe-v2", [make()]);
      await catchUp();
    },
  };
}

describe.each(DIALECTS.flatMap((dialect) => ["on", "off"].map((archive) => [dialect, archive])))(
  "%s, archive %s",
  (dialect, archive) => {
    const OLD = START_MS - DAY_MS;

    test("only a window that starts after the resolve reopens, once, whatever the filter", async () => {
      const { board, overview, arrive, other } = await triageDesk(dialect, archive, [report(OLD)]);
      const before = `to=${new Date(OLD + 1000).toISOString()}`;
      await board.change(X, "Ann", { status: "resolved" });

      for (const [windowMs, reportCount] of [
        [START_MS - 10_000, 2],
        [START_MS, 3],
      ]) {
        await arrive(() => reportFrom(windowMs));
        expect((await overview(before)).problems).toMatchObject([{ status: "resolved" }]);
        expect((await overview()).problems).toMatchObject([{ status: "resolved", reportCount }]);
      }
      await arrive(() => reportFrom(START_MS + 1));
      const { problem } = await (await other()).meterErrors.problem(parseProblemId(X), filterOf(before));
      expect(problem).toMatchObject({ status: "regressed", reportCount: 1 });

      await arrive(() => report(Date.now() - 1000));
      expect((await overview("status=regressed")).problems).toMatchObject([{ id: X }]);
      expect((await board.record(X)).activity.map(({ kind }) => kind)).toEqual(["regressed", "resolved"]);
    });

    test("totals and chart count only the problems that the filter lists", async () => {
      const { board, overview } = await triageDesk(dialect, archive, [
        report(OLD, { x: 3, y: 20 }),
        report(OLD + 1000, { y: 100 }),
        report(OLD + 2000, { x: 4000 }, "mtr_B"),
      ]);
      await board.change(Z, "Ann", { status: "ignored", assignee: { id: null, name: "Bo" } });
      await board.change(X, "Ann", { assignee: { id: "u1", name: "Ann Lee" } });
      for (const [query, ids, reports, errors] of [
        ["status=OPEN", [Y, X], 2, 123],
        ["status=open,ignored&code=x", [Z, X], 2, 4003],
        ["assignee=me", [X], 1, 3],
        ["assignee=none", [Y], 2, 120],
        ["assignee=ＢＯ&assignee=u1", [Z, X], 2, 4003],
        ["status=resolved", [], 0, 0],
      ]) {
        const { problems, totals, series } = await overview(query);
        const charted = series.reduce((a, b) => a + b);
        expect([problems.map(({ id }) => id), totals, charted]).toEqual([ids, { reports, errors }, errors]);
      }
      await expect(overview("status=done")).rejects.toThrow(/"status" cannot be "done"/);
    });

    test("counts what needs attention without asking the provider", async () => {
      const reports = [report(OLD, { x: 1, y: 1 }), report(OLD, { x: 1 }, "mtr_B")];
      const { board, desk, provider } = await triageDesk(dialect, archive, reports);
      await board.change(Y, "Ann", { status: "acknowledged" });
      provider.requests.length = 0;
      expect(await desk.team.attention()).toEqual({ count: 2, alertFailure: null });
      expect(provider.requests).toEqual([]);

      if (archive === "on") await desk.db.writer.deleteFrom("meter_errors").execute();
      else pass(30 * DAY_MS);
      expect((await desk.team.attention()).count).toBe(0);
    });
  },
);

describe.each(DIALECTS)("%s", (dialect) => {
  test("two people at once lose no note, and only one of their statuses is taken", async () => {
    const { board, other } = await triageDesk(dialect, "on", [report(START_MS - 1000)]);
    const second = (await other()).team.board;
    const notes = Array.from({ length: 10 }, (_, n) => `note ${n}`);
    await Promise.all(notes.map((note, n) => (n % 2 ? board : second).change(X, "Ann", { note })));
    const outcomes = await Promise.allSettled([
      board.change(X, "Ann", { status: "resolved", statusVersion: 0 }),
      second.change(X, "Bo", { status: "ignored", statusVersion: 0 }),
    ]);
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["changed_meanwhile"]);
    const [last, ...earlier] = (await board.record(X)).activity;
    expect(earlier.map(({ text }) => text).sort()).toEqual(notes);
    expect(await board.change(X, "Cy", { status: last.kind, statusVersion: 0 })).toEqual([]);
  });

  test("a key pasted in a note is masked, and an unknown problem is refused", async () => {
    const { board } = await triageDesk(dialect, "on", [report(START_MS - 1000)]);
    await board.change(X, "Ann", { note: "<b>was</b> sk_test_demo" });
    expect((await board.record(X)).activity).toMatchObject([{ actor: "Ann", text: "<b>was</b> [masked]" }]);
    await expect(board.change(Z, "Ann", { note: "?" })).rejects.toMatchObject({ code: "not_found" });
  });

  test("an upgrade knows the problems that the archive already holds", async () => {
    const { desk } = await triageDesk(dialect, "on", [report(START_MS - 1000, { x: 1, y: 2 })]);
    await desk.db.writer.deleteFrom("problems").execute();
    const seed = migration(dialect).find((statement) => statement.startsWith("insert"));
    await sql.raw(seed).execute(desk.db.writer);
    const rows = desk.db.read.selectFrom("problems").select(["problem", "known"]).orderBy("problem");
    expect(await rows.execute()).toEqual([X, Y].map((problem) => ({ problem, known: 1 })));
  });
});
