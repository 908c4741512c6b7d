import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { pass, START_MS, syncingDesks } from "@/e2e/support/syncing-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";

const PATIENT = { timeout: 20_000, interval: 100 };

const iso = (ms) => new Date(ms).toISOString();
const ago = (ms) => ({ createdMs: Date.now() - ms });
const many = (count, make, apartMs = 0) => Array.from({ length: count }, (_, n) => make(ago(n * apartMs)));
const idsAt = (provider, source) => provider.events(source).map(({ id }) => id);

describe.each(DIALECTS)("on %s", (dialect) => {
  test("a backfill copies every source in the provider's order, and the archive then answers", async () => {
    const { provider, open } = await syncingDesks(dialect);
    provider.add("stripe-v1", many(250, v1Event));
    provider.add("stripe-v2", many(130, v2Event, 1));
    provider.add("komoju", many(120, komojuEvent, DAY_MS));
    const { desk, tick, list } = await open();
    await tick();

    for (const source of ["stripe-v1", "stripe-v2", "komoju"]) {
      const { ids, pages, warnings } = await list(`source=${source}`);
      expect([ids, pages[0].servedBy, warnings]).toEqual([idsAt(provider, source), "archive", []]);
    }
    await tick();
    // Three pages, and one read that asks Stripe which account this is.
    const month = [{ from: iso(START_MS - 30 * DAY_MS), to: iso(START_MS) }];
    expect(await desk.status()).toMatchObject({
      database: dialect,
      syncedAt: iso(START_MS),
      events: { held: 500, oldest: iso(START_MS - 119 * DAY_MS), newest: iso(START_MS) },
      sources: [
        { backfill: { done: true, events: 250 }, reads: { today: 4, allowance: 10_000 }, periods: month },
        { backfill: { done: true, events: 130 }, reads: { today: 2 }, periods: month },
        { reads: { last30Days: 2, allowance: null }, periods: [{ from: null, to: iso(START_MS) }] },
      ],
    });
  });

  test("a backfill that broke off shows its progress, and goes on from its page after a restart", async () => {
    const { provider, open, takeRequests } = await syncingDesks(dialect);
    provider.add("stripe-v1", many(250, v1Event, HOUR_MS));
    provider.inject({ source: "stripe-v1", kind: "server_error", skip: 2 });
    const first = await open();
    await first.tick();
    expect(await first.statusOf("stripe-v1")).toMatchObject({
      error: { code: "provider_error" },
      periods: [],
      backfill: { done: false, events: 200, backTo: iso(START_MS - 199 * HOUR_MS), fraction: 199 / 720 },
    });
    await first.close();

    provider.clearFaults();
    takeRequests();
    const second = await open();
    await second.tick();
    expect(takeRequests("stripe-v1")).toHaveLength(1);
    expect(await second.heldIds()).toEqual(idsAt(provider, "stripe-v1"));
  });

  test("one instance syncs, for the viewers and requests of both, until its lease runs out", async () => {
    const { provider, open, takeRequests } = await syncingDesks(dialect);
    const [a, b] = [await open(), await open()];
    await a.tick();
    await b.tick();
    expect(takeRequests("stripe-v1")).toHaveLength(1);

    pass(31_000);
    await a.tick();
    await b.list();
    await b.tick();
    expect(takeRequests("stripe-v1")).toHaveLength(0);
    await a.tick();
    expect(takeRequests("stripe-v1")).toHaveLength(1);

    provider.add("stripe-v1", [v1Event()]);
    const asked = b.sync();
    await vi.waitFor(async () => expect(await a.tick().then(a.heldIds)).toHaveLength(1), PATIENT);
    expect((await asked).events.held).toBe(1);

    provider.add("stripe-v1", [v1Event()]);
    pass(16_000);
    expect((await b.sync()).events.held).toBe(2);
  });

  test("an instance that lost the lease in mid-page saves nothing over its successor", async () => {
    const { provider, open } = await syncingDesks(dialect);
    const [a, b] = [await open(), await open()];
    provider.inject({ source: "komoju", kind: "hang", times: 1 });
    const stuck = a.tick();
    // One for each source, and one for whose Stripe key it is.
    await expect.poll(() => provider.requests.length, PATIENT).toBe(4);
    const laterMs = START_MS + 20 * MINUTE_MS;
    vi.setSystemTime(laterMs);
    await b.tick();
    provider.clearFaults();
    await stuck;
    expect((await b.statusOf("komoju")).lastSuccess).toBe(iso(laterMs));
  });

  test("a failed write leaves no period claimed, and the events come once it is mended", async () => {
    const { provider, open } = await syncingDesks(dialect);
    const { db, tick, statusOf, heldIds } = await open();
    await tick();
    provider.add("stripe-v1", [v1Event({ id: "evt_kept" })]);
    await sql`alter table payloads rename to mislaid`.execute(db.writer);
    pass(15 * MINUTE_MS);
    await tick();
    expect(await heldIds()).toEqual([]);
    expect(await statusOf("stripe-v1")).toMatchObject({
      error: { code: "internal" },
      periods: [{ to: iso(START_MS) }],
    });

    await sql`alter table mislaid rename to payloads`.execute(db.writer);
    pass(30_000);
    await tick();
    expect([await heldIds(), (await statusOf("stripe-v1")).error]).toEqual([["evt_kept"], null]);
  });

  test("retention prunes hourly and trims the periods, and a longer one backfills again", async () => {
    const { provider, open } = await syncingDesks(dialect);
    provider.add("komoju", [...many(450, () => komojuEvent(ago(47 * HOUR_MS))), komojuEvent({ id: "new" })]);
    provider.add("komoju", [komojuEvent(ago(5 * DAY_MS))]);
    const short = await open({ EVENTDESK_RETENTION_DAYS: "2" });
    await short.tick();
    expect(await short.heldIds()).toHaveLength(451);
    pass(2 * HOUR_MS);
    await short.tick();
    expect(await short.heldIds()).toEqual(["new"]);
    expect((await short.desk.status()).events.held).toBe(1);
    expect((await short.statusOf("komoju")).periods[0].from).toBe(iso(START_MS - 46 * HOUR_MS));
    await short.close();

    const long = await open({ EVENTDESK_RETENTION_DAYS: "7" });
    await long.tick();
    expect(await long.heldIds()).toHaveLength(452);
  });
});

test.each([
  ["nobody looks", false, 2],
  ["someone looks", true, 60],
])("in half an hour in which %s, a source is read so many times", async (_, looking, reads) => {
  const { open, takeRequests } = await syncingDesks();
  const { desk, tick, list } = await open();
  await tick();
  takeRequests();
  for (let step = 0; step < 180; step++) {
    pass(10_000);
    await (looking ? list() : desk.status());
    await tick();
  }
  expect(takeRequests("stripe-v1")).toHaveLength(reads);
});

test("followers share one read every five seconds, even when the last minutes hold many pages", async () => {
  const { provider, open, takeRequests } = await syncingDesks();
  provider.add(
    "stripe-v1",
    Array.from({ length: 250 }, (_, index) => v1Event({ id: `evt_${index}`, ...ago(2 * MINUTE_MS) })),
  );
  const { desk, tick } = await open();
  await tick();
  takeRequests();
  for (let second = 0; second < 50; second++) {
    pass(1000);
    desk.archive.syncer.notice("following");
    await tick();
  }
  expect(takeRequests("stripe-v1")).toHaveLength(10);
});

test("events that appear late are found by the overlap, the hourly sweep and the daily one", async () => {
  const { provider, open } = await syncingDesks();
  const { tick, heldIds } = await open();
  await tick();
  const late = { evt_minutes: 9 * MINUTE_MS, evt_hour: 90 * MINUTE_MS, evt_days: 2 * DAY_MS };
  provider.add(
    "stripe-v1",
    Object.entries(late).map(([id, ms]) => v1Event({ id, ...ago(ms) })),
  );
  for (const [index, waitMs] of [15 * MINUTE_MS, 30 * MINUTE_MS, 15 * HOUR_MS].entries()) {
    pass(waitMs);
    await tick();
    expect(await heldIds()).toEqual(Object.keys(late).slice(0, index + 1));
  }
});

test("the first list after a quiet spell has what happened meanwhile", async () => {
  const { provider, open } = await syncingDesks();
  const { tick, list } = await open();
  await tick();
  pass(5 * MINUTE_MS);
  await tick();
  provider.add("stripe-v1", [v1Event({ id: "evt_meanwhile" })]);
  // Held still, so that the wait cannot run out on a busy machine.
  const stopwatch = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  onTestFinished(() => stopwatch.mockRestore());
  expect((await list()).ids).toEqual(["evt_meanwhile"]);
});

test("a hung source holds up neither the other sources nor a list", async () => {
  const { provider, open } = await syncingDesks();
  const { tick, list, statusOf } = await open();
  await tick();
  await tick();
  pass(5 * MINUTE_MS);
  provider.inject({ source: "komoju", kind: "hang" });
  provider.add("stripe-v1", [v1Event({ id: "evt_meanwhile" })]);
  await expect.poll(async () => (await list()).ids, PATIENT).toEqual(["evt_meanwhile"]);
  expect((await statusOf("komoju")).error).toBeNull();
});

test("a walk whose cursor has expired goes on from the time reached", async () => {
  const { provider, open } = await syncingDesks();
  provider.add("stripe-v1", many(250, v1Event, 300));
  provider.inject({ kind: "expired_cursor" });
  const { tick, heldIds } = await open();
  await tick();
  expect(await heldIds()).toEqual(idsAt(provider, "stripe-v1"));
});

test("a walk that cannot get past one second fails instead of going round", async () => {
  const { provider, open } = await syncingDesks();
  provider.add("stripe-v1", many(150, v1Event));
  provider.inject({ kind: "expired_cursor" });
  const { tick, statusOf } = await open();
  await tick();
  expect(await statusOf("stripe-v1")).toMatchObject({
    error: { code: "cursor_expired" },
    backfill: { done: false },
  });
});

test("forty days off leave a gap at Stripe, and none where the provider still lists the last event seen", async () => {
  const { provider, open } = await syncingDesks();
  provider.add("komoju", [komojuEvent(ago(9 * DAY_MS))]);
  const { tick, statusOf, list } = await open();
  await tick();
  pass(40 * DAY_MS);
  await tick();
  expect((await statusOf("stripe-v1")).gaps).toEqual([
    { from: iso(START_MS), to: iso(START_MS + 10 * DAY_MS) },
  ]);
  expect((await statusOf("komoju")).gaps).toEqual([]);
  expect((await list()).warnings.map(({ code }) => code)).toEqual(["gap", "gap"]);
});

test("a provider of unknown retention that has dropped the last event seen leaves a gap", async () => {
  const [before, after] = [await syncingDesks(), await syncingDesks()];
  before.provider.add("komoju", [komojuEvent()]);
  const first = await before.open();
  await first.tick();
  await first.close();
  pass(40 * DAY_MS);
  after.provider.add("komoju", [komojuEvent(ago(DAY_MS))]);
  const { tick, statusOf } = await before.open({ KOMOJU_API_BASE: after.provider.url });
  await tick();
  expect((await statusOf("komoju")).gaps).toEqual([{ from: iso(START_MS), to: iso(START_MS + 39 * DAY_MS) }]);
});

test("another key starts another backfill, and is not stored", async () => {
  const { provider, open } = await syncingDesks();
  const first = await open();
  await first.tick();
  expect(JSON.stringify(await first.db.read.selectFrom("feeds").selectAll().execute())).not.toContain(
    provider.stripeKey,
  );
  await first.close();
  const { tick, statusOf } = await open({ STRIPE_SECRET_KEY: "sk_live_other" });
  await tick();
  expect(await statusOf("stripe-v1")).toMatchObject({
    backfill: { done: false },
    periods: [],
    lastSuccess: null,
  });
  expect((await statusOf("komoju")).backfill.done).toBe(true);
});

test("a key without permission is tried hourly, and does not age the sources that work", async () => {
  const { provider, open, takeRequests } = await syncingDesks();
  provider.inject({ source: "stripe-v2", kind: "forbidden" });
  const { desk, tick } = await open();
  for (let quarter = 0; quarter <= 8; quarter++) {
    vi.setSystemTime(START_MS + quarter * 15 * MINUTE_MS);
    await tick();
  }
  expect(takeRequests("stripe-v2")).toHaveLength(3);
  const { syncedAt, sources } = await desk.status();
  expect([syncedAt, sources[1].error.since]).toEqual([iso(START_MS + 2 * HOUR_MS), iso(START_MS)]);
});

test("an entry that cannot be read stays in the status, and its neighbours are kept", async () => {
  const { provider, open } = await syncingDesks();
  provider.add("stripe-v1", many(3, v1Event));
  provider.inject({ source: "stripe-v1", kind: "malformed_event", times: 1 });
  const { sync } = await open();
  await sync();
  const { events, sources } = await sync();
  expect([events.held, sources[0].malformed]).toEqual([3, { count: 1, lastSeen: iso(START_MS) }]);
});

test("calls to sync share a run, but never one that began before them", async () => {
  const { provider, open, takeRequests } = await syncingDesks();
  const { tick, sync } = await open();
  await tick();
  takeRequests();
  provider.inject({ source: "komoju", kind: "hang", times: 1 });
  const first = sync();
  await expect.poll(() => provider.requests.length, PATIENT).toBe(3);
  const later = Array.from({ length: 5 }, sync);
  await new Promise((resolve) => setImmediate(resolve));
  provider.clearFaults();
  await Promise.all([first, ...later]);
  expect(takeRequests("komoju")).toHaveLength(2);
});

test("a sync warns of a source that fails, and is an error only when all do", async () => {
  const { provider, open } = await syncingDesks();
  const { sync, list } = await open();
  await sync();
  provider.inject({ source: "komoju", kind: "maintenance" });
  expect((await sync()).warnings).toMatchObject([{ source: "komoju", code: "provider_unavailable" }]);
  provider.inject({ kind: "maintenance" });
  await expect(sync()).rejects.toMatchObject({ status: 503 });
  expect((await list()).warnings.map(({ code }) => code)).toEqual(["stale", "stale", "stale"]);
  provider.clearFaults();
  expect((await sync()).warnings).toEqual([]);
});

test("with the archive off, the status tells what lists have met, and a sync is refused", async () => {
  const { provider, open } = await syncingDesks();
  provider.inject({ source: "komoju", kind: "unauthorized" });
  const { desk, sync } = await open({ EVENTDESK_ARCHIVE: "off" });
  await desk.events.list(filterOf(), { limit: 10, cursor: null });
  expect(await desk.status()).toMatchObject({
    archive: false,
    events: null,
    sources: [
      { lastSuccess: iso(START_MS), error: null, reads: { today: 1 } },
      { lastSuccess: iso(START_MS) },
      { lastSuccess: null, error: { code: "provider_key_rejected" } },
    ],
  });
  await expect(sync()).rejects.toMatchObject({ status: 409, code: "archive_off" });
});
