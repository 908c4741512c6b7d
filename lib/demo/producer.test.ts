import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { startDemoProvider, type DemoOptions, type DemoProvider } from "./server";
import { LONGEST_STORY_DAYS, storiesOfDay } from "./stories/timeline";
import { clientsOf, idsOf, startForTest } from "./test-provider";
import { DAY_MS, HOUR_MS, MINUTE_MS, type WireEvent } from "./wire";

const NOW_MS = Date.UTC(2027, 2, 1, 10, 30, 5);
const SOURCES = ["stripe-v1", "stripe-v2", "komoju"] as const;

/** The stories held still at NOW_MS, for the tests that only read them. Telling them takes a while. */
let still: DemoProvider;
beforeAll(async () => {
  vi.setSystemTime(NOW_MS);
  still = await startDemoProvider({ keepProducing: false });
  return () => still.close();
}, 90_000);

beforeEach(() => void vi.setSystemTime(NOW_MS));
afterEach(() => vi.useRealTimers());

function startAt(nowMs: number, options: DemoOptions = {}) {
  vi.setSystemTime(nowMs);
  return startForTest({ stories: true, ...options });
}

const everything = (demo: DemoProvider) => SOURCES.flatMap((source) => demo.events(source));
const timeOf = ({ created, created_at }: WireEvent) =>
  typeof created === "number" ? created * 1000 : Date.parse(String(created ?? created_at));
const total = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);

/** Untyped, as a client would read them. */
const read = (events: WireEvent[]) => events.map((event) => JSON.parse(JSON.stringify(event)));

describe("the timeline", () => {
  test("holds about 5,500 distinct events of the last 30 days, which differ by seed", async () => {
    const events = everything(still);
    expect(Math.abs(new Set(idsOf(events)).size - 5500)).toBeLessThan(400);
    expect(
      events.filter((event) => timeOf(event) > NOW_MS || timeOf(event) < NOW_MS - 30 * DAY_MS - 1000),
    ).toEqual([]);
    const others = new Set(idsOf(everything((await startAt(NOW_MS, { seed: 2 })).demo)));
    expect(events.filter(({ id }) => others.has(id))).toEqual([]);
  });

  test.each([HOUR_MS, 9 * DAY_MS])(
    "is the same where it overlaps after a restart %i ms later",
    async (laterMs) => {
      const overlap = (demo: DemoProvider) =>
        everything(demo).filter(
          (event) => timeOf(event) > NOW_MS - 20 * DAY_MS && timeOf(event) < NOW_MS - 1000,
        );
      const before = overlap(still);
      expect(before.length).toBeGreaterThan(3000);
      expect(JSON.stringify(overlap((await startAt(NOW_MS + laterMs)).demo))).toBe(JSON.stringify(before));
    },
  );

  test("has no story that outlasts the days read ahead of the history", () => {
    for (let day = 20_900; day < 20_960; day++) {
      const lastMs = Math.max(...storiesOfDay(1, day).map((story) => story.nowMs));
      expect(lastMs).toBeLessThan((day + LONGEST_STORY_DAYS) * DAY_MS);
    }
  });

  test("mixes all three sources and many types in nearly any 50 rows", () => {
    const rows = SOURCES.flatMap((source) => still.events(source).map((event) => ({ source, event })))
      .filter(({ event }) => !event.snapshot_event)
      .sort((a, b) => timeOf(b.event) - timeOf(a.event));
    const screens = rows.slice(50).map((_, start) => rows.slice(start, start + 50));
    const varied = screens.filter(
      (screen) =>
        new Set(screen.map(({ source }) => source)).size === 3 &&
        new Set(screen.map(({ event }) => event.type)).size >= 12,
    );
    expect(varied.length / screens.length).toBeGreaterThan(0.995);
  });
});

describe("while it runs", () => {
  test("something new appears every 20 seconds, unless production is off", async () => {
    const { demo } = await startAt(NOW_MS);
    const newestMs = (provider: DemoProvider) => Math.max(...everything(provider).map(timeOf));
    for (const laterMs of [20_000, 40_000, 60_000]) {
      vi.setSystemTime(NOW_MS + laterMs);
      expect(newestMs(demo)).toBeGreaterThan(NOW_MS + laterMs - 20_000);
    }
    expect(newestMs(still)).toBeLessThanOrEqual(NOW_MS);
  });

  test("a link to an event made during one run still opens in the next", async () => {
    const first = await startAt(NOW_MS);
    vi.setSystemTime(NOW_MS + 5 * MINUTE_MS);
    const made = first.demo.events("stripe-v1").filter((event) => timeOf(event) > NOW_MS);
    expect(made.length).toBeGreaterThan(5);
    const { get } = await startAt(NOW_MS + 3 * DAY_MS);
    for (const event of made) expect((await get(`/v1/events/${event.id}`)).body).toEqual(event);
  });

  test("live stories leave the lists, so that the store stops growing", async () => {
    const { demo } = await startAt(NOW_MS);
    const atTheStart = (provider: DemoProvider) =>
      idsOf(provider.events("komoju").filter((event) => Math.abs(timeOf(event) - NOW_MS) < HOUR_MS));
    vi.setSystemTime(NOW_MS + HOUR_MS);
    expect(atTheStart(demo).length).toBeGreaterThan(40);
    const restarted = await startAt(NOW_MS + 5 * DAY_MS);
    expect(atTheStart(demo)).toEqual(atTheStart(restarted.demo));
  });
});

describe("the stories", () => {
  test("mention only objects that can be retrieved, in their latest state", async () => {
    const { get } = clientsOf(still);
    const paths = new Map(
      Object.entries({
        ...{ cus: "customers", pi: "payment_intents", ch: "charges", in: "invoices", sub: "subscriptions" },
        ...{ si: "subscription_items", pm: "payment_methods", re: "refunds", dp: "disputes", po: "payouts" },
        ...{
          txn: "balance_transactions",
          price: "prices",
          prod: "products",
          tr: "transfers",
          acct: "accounts",
        },
        ...{ cs_test: "checkout/sessions", mtr_test: "billing/meters" },
      }),
    );
    const recent = everything(still).filter((event) => timeOf(event) > NOW_MS - 3 * DAY_MS);
    const newestFirst = read(recent).map((event) => event.data?.object ?? event.data);
    const mentions = new Map(
      [...JSON.stringify(recent).matchAll(/"(([a-z_]+)_[A-Za-z0-9]{14,})"/g)].map(([, id, prefix]) => [
        id,
        prefix,
      ]),
    );
    const kinds = new Set<string>();
    for (const [id, prefix = ""] of mentions) {
      const path = paths.get(prefix);
      if (!path) continue;
      kinds.add(path);
      const { body } = await get(`/v1/${path}/${id}`);
      const status = newestFirst.find((object) => object?.id === id)?.status;
      expect(body).toMatchObject({ id, ...(status && { status }) });
    }
    expect(kinds.size).toBeGreaterThanOrEqual(paths.size - 1);
    for (const { id } of newestFirst.filter((object) => object?.resource === "payment")) {
      expect((await get(`/api/v1/payments/${id}`)).body).toEqual(
        newestFirst.find((object) => object?.id === id),
      );
    }
  });

  test("give as previous attributes what the object's last event showed", () => {
    const last = new Map<string, object>();
    let checked = 0;
    for (const { data } of read(still.events("stripe-v1")).reverse()) {
      if (data.previous_attributes && last.has(data.object.id)) {
        expect(last.get(data.object.id)).toMatchObject(data.previous_attributes);
        checked++;
      }
      last.set(data.object.id, data.object);
    }
    expect(checked).toBeGreaterThan(100);
  });

  test("pair each thin twin with its snapshot, and keep the connected account's events apart", () => {
    const types = new Map(still.events("stripe-v1").map(({ id, type }) => [id, type]));
    const twins = still.events("stripe-v2").filter((event) => event.snapshot_event);
    expect(twins.length).toBeGreaterThan(5);
    for (const twin of twins) expect(twin.type).toBe(`v1.${types.get(String(twin.snapshot_event))}`);
    const partner = "acct_1DemoHarborStudio";
    expect(new Set(still.events("stripe-v1", partner).map(({ account }) => account))).toEqual(
      new Set([partner]),
    );
    expect(still.events("stripe-v1").filter(({ account }) => account)).toEqual([]);
  });

  test("add up in KOMOJU's payments, and use only example addresses", () => {
    const events = everything(still);
    const payments = read(events).filter((event) => event.data?.resource === "payment");
    expect(payments.length).toBeGreaterThan(500);
    for (const { data } of payments)
      expect(data.total).toBe(data.amount + data.tax + data.payment_method_fee);
    const domains = new Set(JSON.stringify(events).match(/@[^"]+/g));
    expect(domains).toEqual(new Set(["@example.com", "@example.org", "@example.net"]));
  });

  test("hold about 500 meter reports whose counts add up, with one problem on the rise", () => {
    const reports = read(still.events("stripe-v2")).filter(({ type }) => type.includes("meter"));
    expect(Math.abs(reports.length - 500)).toBeLessThan(60);
    const codes = new Set<string>();
    for (const { type, data, related_object } of reports) {
      const errors: { code: string; error_count: number; sample_errors: unknown[] }[] =
        data.reason.error_types;
      expect(data.reason.error_count).toBe(total(errors.map((error) => error.error_count)));
      expect(related_object.id === undefined).toBe(type.endsWith("no_meter_found"));
      for (const { code, error_count, sample_errors } of errors) {
        expect(sample_errors).toHaveLength(Math.min(5, error_count));
        codes.add(code);
      }
    }
    expect(codes.size).toBeGreaterThanOrEqual(6);
    const onDay = (meter: unknown, daysAgo: number) =>
      total(
        reports
          .filter((report) => report.related_object.id === meter)
          .filter((report) => Math.floor((NOW_MS - timeOf(report)) / DAY_MS) === daysAgo)
          .map(({ data }) => data.reason.error_count),
      );
    const meters = [...new Set(reports.map((report) => report.related_object.id))];
    expect(meters).toHaveLength(6);
    expect(
      meters.some((meter) => onDay(meter, 0) > onDay(meter, 1) && onDay(meter, 1) > onDay(meter, 2)),
    ).toBe(true);
  });
});
