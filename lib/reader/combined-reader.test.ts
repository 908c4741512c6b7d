import fc from "fast-check";
import { expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { syncingDesks } from "@/e2e/support/syncing-desk";
import { recordErasure } from "@/lib/archive/erase/erasures";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import { StoredCounts } from "@/lib/archive/read/stored-counts";
import { EventStore } from "@/lib/archive/write/store";
import { komojuEvent, meterReport, v1Event } from "@/lib/demo/samples";
import { ScannedCounts } from "@/lib/model/meter-errors/counting/scanned-counts";
import { exportEvents } from "@/lib/server/export/event-export";
import { CombinedReader } from "./combined-reader";

const DAY_MS = 86_400_000;
const WEBHOOK = { fetched: false, order: "oldest-first" };

/** One event that only the provider has, and one that only the archive has. */
async function splitDesk() {
  const desk = await archiveDesk("sqlite");
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_live", pending_webhooks: 1 })]);
  const stored = deskEvent("stripe-v1", v1Event({ id: "evt_stored", createdMs: Date.now() - 100 * DAY_MS }));
  await desk.store.add([stored], WEBHOOK);
  return { ...desk, ids: async (query) => (await walk(desk.reader, query)).ids };
}

test("until the backfill is done, the provider's events join the archive's", async () => {
  const desk = await splitDesk();
  expect(await desk.ids()).toEqual(["evt_live", "evt_stored"]);
  expect(await desk.reader.stats(filterOf())).toMatchObject({ total: 2, complete: true, servedBy: "live" });
  await markBackfilled(desk);
  expect(await desk.ids()).toEqual(["evt_stored"]);
  expect(await desk.ids("delivery_success=false")).toEqual(["evt_live"]);
  expect((await desk.reader.get("evt_live", {})).id).toBe("evt_live");
});

test("a list is finished as it was begun when the backfill ends meanwhile", async () => {
  const desk = await splitDesk();
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_newer" })]);
  const { ids } = await walk(desk.reader, "", 1, () => markBackfilled(desk));
  expect(ids).toEqual(["evt_newer", "evt_live", "evt_stored"]);
});

test("with the providers down before any backfill, stored events come with a warning and none is an error", async () => {
  const desk = await splitDesk();
  desk.provider.inject({ kind: "html" });
  const { ids, warnings } = await walk(desk.reader);
  expect([ids, warnings.length]).toEqual([["evt_stored"], 3]);
  expect(await desk.reader.stats(filterOf())).toMatchObject({ total: 1, complete: false });
  await expect(desk.ids("source=komoju")).rejects.toMatchObject({ status: 502 });

  const file = await exportEvents(desk.reader, new URLSearchParams("format=ndjson"));
  expect(file.headers.get("content-disposition")).toContain("events-partial.ndjson");
  expect(await file.text()).toContain("evt_stored");
});

test.each(DIALECTS)(
  "%s lists each event once while a backfill stores them between pages",
  async (dialect) => {
    const desk = await archiveDesk(dialect);
    const startMs = Math.floor(Date.now() / 1000) * 1000 - DAY_MS;
    const spec = fc.record({ second: fc.nat(3), where: fc.constantFrom("provider", "archive", "both") });
    let run = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(spec, { maxLength: 40, size: "max" }),
        fc.integer({ min: 1, max: 15 }),
        async (specs, limit) => {
          const fromMs = startMs + ++run * 10_000;
          const wires = specs.map(({ second, where }) => ({
            where,
            wire: v1Event({ createdMs: fromMs + second * 1000 }),
          }));
          const outside = (where) => wires.filter((event) => event.where !== where).map(({ wire }) => wire);
          const store = (some) =>
            desk.store.add(
              some.map((wire) => deskEvent("stripe-v1", wire)),
              WEBHOOK,
            );
          desk.provider.add("stripe-v1", outside("archive"));
          await store(outside("provider"));

          const query = `source=stripe-v1&from=${fromMs}&to=${fromMs + 10_000}`;
          expect((await desk.reader.stats(filterOf(query))).total).toBe(wires.length);
          const unstored = outside("archive");
          const { ids, rows } = await walk(desk.reader, query, limit, () => store(unstored.splice(0, 5)));
          expect(ids.toSorted()).toEqual(wires.map(({ wire }) => wire.id).sort());
          const times = rows.map(({ created }) => created);
          expect(times).toEqual(times.toSorted().reverse());
        },
      ),
      { numRuns: 20 },
    );
  },
);

test.each(DIALECTS)(
  "%s shows a connected account's stored events with those that Stripe still lists",
  async (dialect) => {
    const desk = await archiveDesk(dialect);
    await markBackfilled(desk);
    const of = (account, id, days) => v1Event({ id, account, createdMs: Date.now() - days * DAY_MS });
    const [old, both, recent] = [
      of("acct_A", "evt_old", 90),
      of("acct_A", "evt_both", 2),
      of("acct_A", "evt_new", 1),
    ];
    const report = meterReport({
      context: "acct_A",
      createdMs: Date.now() - 60 * DAY_MS,
      errors: [{ code: "x", count: 7 }],
    });
    desk.provider.add("stripe-v1", [both, recent], "acct_A");
    const stored = [old, both, of("acct_B", "evt_other", 3)].map((wire) => deskEvent("stripe-v1", wire));
    await desk.store.add([...stored, deskEvent("stripe-v2", report)], WEBHOOK);

    expect((await walk(desk.reader, "context=acct_A", 1)).ids).toEqual([
      "evt_new",
      "evt_both",
      report.id,
      "evt_old",
    ]);
    const counts = new StoredCounts(desk.archive, new ScannedCounts(desk.reader));
    const counted = await (await counts.all(filterOf("context=acct_A"))).count();
    expect(counted.problems).toMatchObject([{ errors: 7 }]);
  },
);

test("an erased event does not come back from the provider during a backfill", async () => {
  const desk = await splitDesk();
  await desk.db.write((tx) => recordErasure(desk.db, tx, ["evt_live"]));
  expect(await desk.ids()).toEqual(["evt_stored"]);
});

test.each(DIALECTS)("%s pages through an event id that two accounts hold", async (dialect) => {
  const desk = await archiveDesk(dialect);
  await markBackfilled(desk);
  const event = deskEvent("stripe-v1", v1Event({ id: "evt_twice" }));
  await desk.store.add([event, { ...event, row: { ...event.row, account: "stripe-old" } }], WEBHOOK);
  const { rows } = await walk(desk.reader, "", 1);
  expect(rows.map(({ account }) => account)).toEqual(["stripe-old", "stripe"]);
});

test("an account whose key was removed can still be filtered by, counted and opened", async () => {
  const { provider, open } = await syncingDesks();
  provider.add("komoju", [komojuEvent({ id: "kept1" })]);
  const before = await open();
  await before.sync();
  await before.close();

  const { desk, list } = await open({ KOMOJU_SECRET_KEY: "", KOMOJU_WEBHOOK_SECRET: "" });
  for (const query of ["", "account=komoju", "source=komoju"])
    expect((await list(query)).ids).toEqual(["kept1"]);
  expect((await desk.events.stats(filterOf("account=komoju"))).total).toBe(1);
  expect((await desk.events.get("kept1", {})).account).toBe("komoju");
  expect(desk.catalog.accounts).toMatchObject([{ connected: true }, { name: "komoju", connected: false }]);
  await expect(list("account=komojo")).rejects.toThrow("Choose from: stripe, komoju.");
});

test("events past the retention are out of view while they are still stored", async () => {
  const desk = await splitDesk();
  await markBackfilled(desk);
  const reader = new CombinedReader(new ArchiveReader(new EventStore(desk.db, 30), desk.accounts), desk.live);
  for (const query of ["", "q=evt_stored", "to=60d"]) {
    expect((await walk(reader, query)).ids).toEqual([]);
    expect((await reader.stats(filterOf(query))).total).toBe(0);
  }
  await expect(reader.get("evt_stored", {})).rejects.toMatchObject({ code: "not_found" });
  expect(await desk.ids()).toEqual(["evt_stored"]);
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
