import { expect, test } from "vitest";
import { archiveDesk, deskEvent, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { v1Event } from "@/lib/demo/samples";

const DAY_MS = 86_400_000;

/** One event that only the provider has, and one that only the archive has. */
async function splitDesk() {
  const desk = await archiveDesk("sqlite");
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_live", pending_webhooks: 1 })]);
  const stored = deskEvent("stripe-v1", v1Event({ id: "evt_stored", createdMs: Date.now() - 100 * DAY_MS }));
  await desk.store.add([stored], { fetched: false, order: "oldest-first" });
  return { ...desk, ids: async (query) => (await walk(desk.reader, query)).ids };
}

test("live answers until the backfill is done, and for what only the provider knows", async () => {
  const desk = await splitDesk();
  expect(await desk.ids()).toEqual(["evt_live"]);
  await markBackfilled(desk);
  expect(await desk.ids()).toEqual(["evt_stored"]);
  expect(await desk.ids("delivery_success=false")).toEqual(["evt_live"]);
  expect((await desk.reader.get("evt_live", {})).id).toBe("evt_live");
});

test("a list begun live is finished live when the backfill ends meanwhile", async () => {
  const desk = await splitDesk();
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_newer" })]);
  expect((await walk(desk.reader, "", 1, () => markBackfilled(desk))).ids).toEqual(["evt_newer", "evt_live"]);
});

test("with the providers down before any backfill, stored events come with a warning and none is an error", async () => {
  const desk = await splitDesk();
  desk.provider.inject({ kind: "html" });
  const { ids, warnings } = await walk(desk.reader);
  expect([ids, warnings.length]).toEqual([["evt_stored"], 3]);
  await expect(desk.ids("source=komoju")).rejects.toMatchObject({ status: 502 });
});

test("an empty answer from before the archive began says so", async () => {
  const desk = await splitDesk();
  await markBackfilled(desk, { periods: [{ fromMs: Date.now() - 30 * DAY_MS, toMs: Date.now() }] });
  expect((await walk(desk.reader, "source=stripe-v1&from=60d&to=40d")).warnings).toMatchObject([
    { code: "before_archive" },
  ]);
  expect(await walk(desk.reader, "source=stripe-v1&to=40d")).toMatchObject({
    ids: ["evt_stored"],
    warnings: [],
  });
});

test("a gap and a stale archive are warned of only where they matter", async () => {
  const desk = await splitDesk();
  const ago = (days) => Date.now() - days * DAY_MS;
  await markBackfilled(desk, {
    periods: [
      { fromMs: 0, toMs: ago(50) },
      { fromMs: ago(30), toMs: ago(1) },
    ],
  });
  const codes = async (query) =>
    (await walk(desk.reader, `source=stripe-v1&${query}`)).warnings.map(({ code }) => code);
  expect(await codes("from=45d&to=40d")).toEqual(["gap"]);
  expect(await codes("from=20d&to=2d")).toEqual([]);
  expect(await codes("from=20d")).toEqual(["stale"]);
  expect((await desk.reader.stats(filterOf("from=45d&to=40d"))).complete).toBe(false);
});
