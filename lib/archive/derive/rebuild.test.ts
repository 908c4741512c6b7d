import fc from "fast-check";
import { sql } from "kysely";
import { describe, expect, test, vi } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { FROZEN_PAYLOADS, toDeskEvent } from "@/e2e/support/frozen-events";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { Lease } from "@/lib/archive/sync/lease";
import { removeEvents } from "@/lib/archive/write/remove";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import { DERIVED_TABLES } from "@/lib/db/tables";
import { v1Event } from "@/lib/demo/samples";
import { rebuildInBackground } from "./background";
import { derive } from "./derive";
import { readRebuild, saveOutdatedBelow } from "./progress";
import { Rebuild, REBUILD_LEASE, rebuildAll } from "./rebuild";
import { DERIVED_VERSION } from "./version";

const DAY_MS = 86_400_000;
const WEBHOOK = { fetched: false, order: "oldest-first" };
const batchOf = (events) => ({ events, bytes: Infinity });
const rebuildStep = (db, size) => new Rebuild(db, size).step();

/** Every derived table by value: without the numbers of kinds and ties, which depend on the order of arrival. */
async function derivedData(db, events) {
  const rowsOf = async (query) =>
    (await sql.raw(query).execute(db.read)).rows.map((row) => JSON.stringify(row)).sort();
  const kind = "kinds.account, kinds.source, type, kinds.mode, kinds.repeats as twin";
  const idsAt = (sortKeys) => rowsOf(`select id from events where sort_key in (${[0, ...sortKeys].join()})`);
  const found = [];
  for (const text of events.flatMap((event) => derive(event).terms.split(" ").slice(0, 3))) {
    const query = { clauses: [[[{ text, prefix: false }]]], without: null };
    found.push(await idsAt(await db.newestWithTerms(query, { from: 0n, to: 2n ** 62n }, 1000)));
  }
  return {
    found,
    rows: await rowsOf(
      `select ${kind}, failed, event_rows.repeats, row_json from event_rows join kinds on id = kind`,
    ),
    counts: await rowsOf(
      `select ${kind}, step_ms, slot_ms, events, failures from event_counts left join kinds on id = kind where events != 0`,
    ),
    errors: await rowsOf(
      "select id, problem, errors, usage_ms, shape from meter_errors join events using (sort_key)",
    ),
    values: await rowsOf(
      `select ${kind}, field, slot_ms, value, events from field_counts left join kinds on id = kind`,
    ),
    links: await rowsOf("select * from links"),
    meterCounts: await rowsOf("select * from meter_counts"),
  };
}

async function removeAll(db) {
  const rows = await db.read.selectFrom("events").select(sortKeyText()).execute();
  await db.write((tx) => removeEvents(db, tx, toSortKeys(rows)));
}

describe.each(DIALECTS)("%s", (dialect) => {
  /** Six events a day apart, `evt_0` the newest, whose rows and words are as an older release left them. */
  async function outdatedArchive() {
    const desk = await archiveDesk(dialect);
    await markBackfilled(desk);
    const events = [0, 1, 2, 3, 4, 5].map((age) =>
      deskEvent("stripe-v1", v1Event({ id: `evt_${age}`, createdMs: Date.now() - (age + 0.5) * DAY_MS })),
    );
    await desk.store.add(
      events.map((event) => ({ ...event, row: { ...event.row, summary: "Old words", object: null } })),
      WEBHOOK,
    );
    await desk.db.writer
      .updateTable("archive_state")
      .set({ derived_version: DERIVED_VERSION - 1 })
      .execute();
    return { ...desk, indexed: () => walk(desk.reader, "object_id=cus_Sample00000001") };
  }

  test("any order of arrival, with repeats and a rebuild in the middle, gives the same derived data", async () => {
    const { db, store } = await archiveDesk(dialect);
    const deliveries = fc.subarray(FROZEN_PAYLOADS, { minLength: 6, maxLength: 14 }).chain((payloads) => {
      const notifications = payloads.flatMap((payload) =>
        payload.object === "v2.core.event" ? { ...payload, data: undefined, changes: undefined } : [],
      );
      const copies = [...payloads, ...payloads.slice(0, 4), ...notifications];
      return fc.tuple(
        fc.constant(payloads),
        fc.shuffledSubarray(copies, { minLength: copies.length }),
        fc.nat(copies.length - 1),
        fc.infiniteStream(
          fc.record({ fetched: fc.boolean(), order: fc.constantFrom("listed", "oldest-first") }),
        ),
      );
    });
    await fc.assert(
      fc.asyncProperty(deliveries, async ([payloads, copies, rebuildAt, ways]) => {
        const events = payloads.map(toDeskEvent);
        await store.add(events, WEBHOOK);
        const expected = await derivedData(db, events);
        expect(expected.rows).toHaveLength(events.length);
        await removeAll(db);

        // One for all steps, so that what it has derived ahead is overtaken by what arrives.
        const rebuild = new Rebuild(db, batchOf(2));
        for (const [index, copy] of copies.entries()) {
          await store.add([toDeskEvent(copy)], ways.next().value);
          if (index === rebuildAt) await db.write((tx) => saveOutdatedBelow(tx));
          await rebuild.step();
        }
        expect(await derivedData(db, events)).toEqual(expected);
        await rebuildAll(db);
        expect(await derivedData(db, events)).toEqual(expected);
        await removeAll(db);
      }),
      { numRuns: 8 },
    );
  }, 120_000);

  test("a rebuild needs nothing but the stored tables", async () => {
    const { db, store } = await archiveDesk(dialect);
    const events = FROZEN_PAYLOADS.map(toDeskEvent);
    await store.add(events, WEBHOOK);
    const expected = await derivedData(db, events.slice(0, 10));
    for (const table of DERIVED_TABLES) await db.writer.deleteFrom(table).execute();
    expect(await rebuildAll(db)).toBe(events.length);
    expect(await derivedData(db, events.slice(0, 10))).toEqual(expected);
  });

  test("a rebuild goes newest first, and another process takes it up where it stopped", async () => {
    const { db, open, indexed, provider } = await outdatedArchive();
    await rebuildStep(db, batchOf(2));
    expect((await indexed()).ids).toEqual(["evt_0", "evt_1"]);
    const other = await open();
    await rebuildStep(other, batchOf(1));
    expect((await indexed()).ids).toEqual(["evt_0", "evt_1", "evt_2"]);
    while ((await rebuildStep(other, batchOf(2))) !== null);
    expect((await indexed()).ids).toHaveLength(6);
    expect(provider.requests).toEqual([]);
  });

  test("an event that is erased after it was derived ahead stays erased", async () => {
    const { db, indexed } = await outdatedArchive();
    const rebuild = new Rebuild(db, batchOf(2));
    await rebuild.step();
    const erased = await db.read
      .selectFrom("events")
      .select(sortKeyText())
      .where("id", "=", "evt_2")
      .execute();
    await db.write((tx) => removeEvents(db, tx, toSortKeys(erased)));
    while ((await rebuild.step()) !== null);
    expect((await indexed()).ids).toEqual(["evt_0", "evt_1", "evt_3", "evt_4", "evt_5"]);
  });

  test("meanwhile rows are up to date, and an answer that may be affected says so", async () => {
    const { db, reader } = await outdatedArchive();
    const codes = async (query) => (await walk(reader, query)).warnings.map(({ code }) => code);
    await rebuildStep(db, batchOf(2));
    expect(new Set((await walk(reader)).rows.map(({ summary }) => summary))).toEqual(
      new Set(["Customer created"]),
    );
    expect([await codes(""), await codes("from=1d")]).toEqual([["rebuilding"], []]);
    expect((await reader.stats(filterOf())).complete).toBe(false);
    await rebuildAll(db);
    expect(await codes("")).toEqual([]);
  });

  test("servers rebuild by themselves", async () => {
    const { db, open, indexed } = await outdatedArchive();
    const report = vi.fn();
    const servers = [db, await open()].map((own) => rebuildInBackground(own, report));
    for (const server of servers) server.start();
    await expect.poll(() => readRebuild(db.read), { timeout: 20_000 }).toBeNull();
    await Promise.all(servers.map((server) => server.stop()));
    expect((await indexed()).ids).toHaveLength(6);
    expect(report).not.toHaveBeenCalled();
  });

  test("the command takes the work over from a server, and gives it back", async () => {
    const { db, open } = await outdatedArchive();
    const servers = new Lease(await open(), REBUILD_LEASE);
    expect(await servers.claim()).not.toBeNull();
    let meanwhile;
    await rebuildAll(db, () => void (meanwhile ??= servers.claim()));
    expect(await meanwhile).toBeNull();
    expect(await servers.claim()).not.toBeNull();
  });

  test("an older release leaves newer derived data alone, until it stores an event of its own", async () => {
    const { db, store } = await outdatedArchive();
    const version = async () =>
      (await db.read.selectFrom("archive_state").select("derived_version").executeTakeFirst())
        .derived_version;
    await db.writer
      .updateTable("archive_state")
      .set({ derived_version: DERIVED_VERSION + 1 })
      .execute();
    expect([await rebuildStep(db, batchOf(9)), await version()]).toEqual([null, DERIVED_VERSION + 1]);
    await store.add([deskEvent("stripe-v1", v1Event())], WEBHOOK);
    expect(await version()).toBe(DERIVED_VERSION);
  });
});
