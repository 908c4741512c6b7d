import { describe, expect, test } from "vitest";
import { CONNECTED, inventEvents, SECRET_MARK } from "@/e2e/fixtures/format-3/events";
import { deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { expectAllStored, filesIn, releasedDatabase } from "@/e2e/support/released-database";
import { readRebuild } from "@/lib/archive/derive/progress";
import { rebuildAll } from "@/lib/archive/derive/rebuild";
import { stringifyJson } from "@/lib/model/json";
import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { LOCAL_VIEWER } from "@/lib/model/team/viewer";

const payloadsOf = async ({ db }) =>
  (await db.read.selectFrom("payloads").select("payload").execute()).map(({ payload }) => payload).join();
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function everythingShown(desk) {
  const { rows } = await desk.list();
  return stringifyJson([rows, await Promise.all(rows.map(({ id }) => desk.events.get(id, {})))]);
}

describe.each(DIALECTS)("a format 3 database in %s", (dialect) => {
  test("opens with all that it stored, before and after its rebuild", async () => {
    const { answered, open } = await releasedDatabase(dialect);
    const desk = await open();
    await expectAllStored(desk, answered);
    await rebuildAll(desk.db);
    await expectAllStored(desk, answered);

    expect((await desk.list(`context=${CONNECTED}`)).ids).toEqual(["evt_Connected"]);
    expect((await desk.list("q=hanako@example.jp")).ids).toContain("evt_Yamada");
    const shown = await everythingShown(desk);
    expect(shown).toContain('"serial":9007199254740993');
    expect(shown).toContain("山田 花子 🌸");
    expect(await desk.db.read.selectFrom("pending_details").select("id").execute()).toEqual([
      { id: "evt_test_Pending" },
    ]);
  });

  test("its cursors, sessions and passwords still work, but not a removed person's", async () => {
    const { answered, open } = await releasedDatabase(dialect);
    const desk = await open();
    await markBackfilled(desk);
    const page = await desk.events.list(filterOf(""), { limit: 100, cursor: answered.cursor });
    expect(page.data.map(({ id }) => id)).toEqual(answered.idsAfterCursor);
    expect(await desk.oldSession()).toMatchObject({ name: "Adá", role: "admin" });
    expect((await desk.signInAs("mei@example.com")).getSetCookie()).not.toEqual([]);
    await expect(desk.signInAs("left@example.com")).rejects.toMatchObject({ status: 401 });
  });

  test("its erased customer stays out", async () => {
    const { answered, open } = await releasedDatabase(dialect);
    const { archive } = await open();
    const again = inventEvents(answered.madeMs).synced["stripe-v1"].filter(({ id }) => id.includes("Erased"));
    const events = [...again, { ...again[1], id: "evt_NeverSeen" }].map((event) =>
      deskEvent("stripe-v1", event),
    );
    expect(await archive.store.add(events, { fetched: true, order: "oldest-first" })).toEqual({
      added: 0,
      known: 0,
      skipped: 3,
    });
  });

  test("warns, and shows none of the secrets that it holds, until it is rebuilt", async () => {
    const desk = await (await releasedDatabase(dialect)).open();
    expect(await payloadsOf(desk)).toContain(SECRET_MARK);
    expect(codesOf(await desk.list())).toContain("rebuilding");
    expect(await everythingShown(desk)).not.toContain(SECRET_MARK);
  });

  test("its rebuild masks the secrets and keeps the counts, with no alert and no request", async () => {
    const { answered, provider, open } = await releasedDatabase(dialect);
    const desk = await open();
    const alerts = () => desk.db.read.selectFrom("alerts").selectAll().execute();
    const queued = await alerts();
    await rebuildAll(desk.db);

    expect(provider.requests).toEqual([]);
    expect(await alerts()).toEqual(queued);
    expect(await readRebuild(desk.db.read)).toBeNull();
    expect(await payloadsOf(desk)).not.toContain(SECRET_MARK);
    expect(codesOf(await desk.list())).not.toContain("rebuilding");
    const counts = ({ id, errors, reports, status }) => ({ id, errors, reports, status });
    const { problems } = await desk.meterErrors.overview(
      filterOf(""),
      parseTriageFilter(new URLSearchParams(), LOCAL_VIEWER),
    );
    expect(problems.map(counts)).toEqual(answered.problems.map(counts));
  });
});

test("the rebuild leaves no byte of those secrets in SQLite's files", async () => {
  const { folder, open } = await releasedDatabase();
  const holders = () =>
    Object.entries(filesIn(folder)).flatMap(([name, bytes]) => (bytes.includes(SECRET_MARK) ? name : []));
  expect(holders()).toEqual(["eventdesk.sqlite"]);
  await rebuildAll((await open()).db);
  expect(holders()).toEqual([]);
});
