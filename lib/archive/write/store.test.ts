import fc from "fast-check";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { awaitsReportDetails, countMeterErrors } from "@/lib/archive/read/meter-counts";
import { meterReport, v1Event } from "@/lib/demo/samples";
import { EventStore } from "./store";

const SECOND_MS = Math.floor(Date.now() / 1000) * 1000 - 60_000;
const [WEBHOOK, FETCHED] = [
  { fetched: false, order: "oldest-first" },
  { fetched: true, order: "listed" },
];
const snapshot = (id, fields) => deskEvent("stripe-v1", v1Event({ id, createdMs: SECOND_MS, ...fields }));

describe.each(DIALECTS)("%s", (dialect) => {
  async function emptyArchive(options) {
    const desk = await archiveDesk(dialect, options);
    await markBackfilled(desk);
    return desk;
  }

  test("the same report from three instances at once adds one row and one count", async () => {
    const { reader, open, db } = await emptyArchive();
    const report = deskEvent("stripe-v2", meterReport({ errors: [{ code: "x", count: 7 }] }));
    const stores = [new EventStore(db), new EventStore(await open()), new EventStore(await open())];
    const outcomes = await Promise.all(
      stores.map((store, n) => store.add([report, report], n ? WEBHOOK : FETCHED)),
    );
    expect(outcomes.map((outcome) => outcome.added).sort()).toEqual([0, 0, 1]);
    expect((await walk(reader)).ids).toEqual([report.row.id]);
    expect(await reader.stats(filterOf())).toMatchObject({ total: 1, failures: 1 });
    expect((await countMeterErrors(db, filterOf())).problems).toMatchObject([{ errors: 7, reports: 1 }]);
  });

  test("a fetched event replaces its notification, and never the other way round", async () => {
    const { reader, store, db } = await emptyArchive();
    const wire = meterReport({ errors: [{ code: "x", count: 7 }] });
    const [full, notification] = [wire, { ...wire, data: undefined }].map((payload) =>
      deskEvent("stripe-v2", payload),
    );
    const pending = () => db.read.selectFrom("pending_details").select("id").execute();

    await store.add([notification], WEBHOOK);
    expect(await pending()).toEqual([{ id: wire.id }]);
    expect(await awaitsReportDetails(db, filterOf("from=1h"))).toBe(true);
    await store.add([full], FETCHED);
    await store.add([notification], WEBHOOK);
    await store.add([notification], FETCHED);
    expect(await pending()).toEqual([]);
    expect(await awaitsReportDetails(db, filterOf())).toBe(false);
    expect((await walk(reader, "code=x")).rows).toMatchObject([{ summary: "7 usage events rejected" }]);
    expect((await countMeterErrors(db, filterOf())).withoutDetails).toBe(0);
  });

  test("pending webhooks are no longer shown as pending once a sync has seen them delivered", async () => {
    const { reader, store } = await emptyArchive();
    for (const pending_webhooks of [2, 0, 1])
      await store.add([snapshot("evt_a", { pending_webhooks })], FETCHED);
    expect((await reader.get("evt_a", {})).pendingWebhooks).toBe(0);
  });

  test("however webhooks delivered one second's events, a sync leaves them in the provider's order", async () => {
    const { reader, store } = await emptyArchive();
    const numbers = Array.from({ length: 12 }, (_, n) => n);
    let run = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(numbers),
        fc.nat(12),
        fc.integer({ min: 1, max: 12 }),
        async (hooked, later, pageSize) => {
          const createdMs = SECOND_MS - ++run * 1000;
          const listed = numbers.map((n) => snapshot(`evt_${run}_${n}`, { createdMs }));
          for (const n of hooked) await store.add([listed[n]], WEBHOOK);
          // One sync before the newest of them happened, and one after.
          for (const events of [listed.slice(later), listed]) {
            for (let start = 0; start < events.length; start += pageSize) {
              await store.add(events.slice(start, start + pageSize), {
                ...FETCHED,
                afterId: events[start - 1]?.row.id,
              });
            }
          }
          const second = `from=${createdMs}&to=${createdMs + 1000}`;
          expect((await walk(reader, second, 5)).ids).toEqual(listed.map(({ row }) => row.id));
          expect((await reader.stats(filterOf(second))).total).toBe(12);
        },
      ),
      { numRuns: 20 },
    );
  });

  test("a list yields each event once while its last second is reordered and new events arrive", async () => {
    const { reader, store } = await emptyArchive();
    const events = ["a", "b", "c", "d", "e"].map((letter) => snapshot(`evt_${letter}`));
    await store.add(events, WEBHOOK);
    const { ids } = await walk(reader, "", 2, async (page) => {
      await store.add(page % 2 ? events : events.toReversed(), FETCHED);
      await store.add([snapshot(`evt_new${page}`, { createdMs: Date.now() })], WEBHOOK);
    });
    expect(ids.toSorted()).toEqual(events.map(({ row }) => row.id));
  });

  test("lists every event once when 700 share one second, with or without a search", async () => {
    const { reader, store } = await emptyArchive();
    const events = Array.from({ length: 700 }, (_, n) =>
      snapshot(`evt_${n}`, { object: { id: `cus_N${n}`, description: n % 9 ? "common" : "rarer" } }),
    );
    await store.add(events, { fetched: false, order: "newest-first" });
    const ids = events.map(({ row }) => row.id);
    expect((await walk(reader, "", 7)).ids).toEqual(ids);
    expect((await walk(reader, "q=rarer", 70)).ids).toEqual(ids.filter((_, n) => n % 9 === 0));
    expect((await walk(reader, "q=cus_n699")).ids).toEqual(["evt_699"]);
  });

  test("a write that fails leaves nothing behind", async () => {
    const { reader, store, db } = await emptyArchive();
    await sql`alter table pending_details rename to elsewhere`.execute(db.writer);
    const events = [snapshot("evt_a"), deskEvent("stripe-v2", meterReport({ errors: [], data: undefined }))];
    await expect(store.add(events, WEBHOOK)).rejects.toThrow(/pending_details/);
    expect([(await walk(reader)).ids, (await reader.stats(filterOf())).total]).toEqual([[], 0]);
    await sql`alter table elsewhere rename to pending_details`.execute(db.writer);
    expect(await store.add(events, WEBHOOK)).toEqual({ added: 2, known: 0, skipped: 0 });
  });

  test("odd text and huge payloads are stored whole, and secrets are not stored", async () => {
    const { reader, store, db } = await emptyArchive();
    const lines = Array.from({ length: 60_000 }, (_, n) => ({ id: `il_LongEnoughToCount${n}` }));
    const object = {
      id: "in_1",
      name: "a\0b \ud800 \\ ' 😀",
      client_secret: "pi_1_secret_hidden",
      metadata: { long: "語".repeat(5000) },
      lines,
    };
    await store.add([snapshot("evt_odd", { type: "odd\0type", object })], WEBHOOK);
    expect((await reader.get("evt_odd", {})).payload.data.object).toEqual({
      ...object,
      client_secret: "[masked]",
    });
    expect((await walk(reader, "object_id=in_1&q=evt_odd")).ids).toEqual(["evt_odd"]);
    expect(JSON.stringify(await db.read.selectFrom("payloads").select("payload").execute())).not.toContain(
      "hidden",
    );
  });

  test("events older than the retention are skipped", async () => {
    const { store } = await emptyArchive({ retentionDays: 2 });
    const events = [snapshot("evt_new"), snapshot("evt_old", { createdMs: SECOND_MS - 3 * 86_400_000 })];
    expect(await store.add(events, WEBHOOK)).toEqual({ added: 1, known: 0, skipped: 1 });
  });
});
