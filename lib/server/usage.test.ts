import fc from "fast-check";
import { expect, test } from "vitest";
import { liveDesk } from "@/e2e/support/live-desk";
import { daysOf } from "@/lib/model/usage/usage";
import { acceptedText, rejectedText } from "@/lib/model/usage/usage-text";
import { readUsage as readFromPages } from "@/lib/providers/stripe/api/usage";
import { parseUsageQuery, readUsage } from "./usage";

const NOW_MS = Date.parse("2027-03-10T09:30:20Z");
const DAY_MS = 86_400_000;
const parse = (query) => parseUsageQuery("mtr_A", new URLSearchParams(query), NOW_MS);
const valuesOf = ({ days }) => days.map(({ value }) => value);

async function meterWith(formula, usage, context = undefined) {
  const { provider, accounts } = await liveDesk();
  provider.putObject("/v1/billing/meters/mtr_A", { id: "mtr_A", default_aggregation: { formula } }, context);
  provider.putObject("/v1/customers/cus_A", { id: "cus_A" }, context);
  const entries = Object.entries(usage).map(([time, value]) => ({
    meter: "mtr_A",
    customer: "cus_A",
    timestamp: Date.parse(`2027-03-${time}Z`) / 1000,
    value,
  }));
  provider.addUsage([...entries, ...entries.map((entry) => ({ ...entry, customer: "cus_Other" }))], context);
  return { provider, accounts, read: (query = "") => readUsage(accounts, parse(`customer=cus_A&${query}`)) };
}

test("gives the last 14 UTC days, with 0 for a day without a row, and adds decimals exactly", async () => {
  const usage = await (await meterWith("sum", { "08T23:59": 0.1, "10T00:00": 0.2 })).read();
  expect(valuesOf(usage)).toEqual([...Array(11).fill(0), 0.1, 0, 0.2]);
  expect(usage).toMatchObject({
    total: 0.3,
    from: "2027-02-25T00:00:00.000Z",
    to: "2027-03-11T00:00:00.000Z",
  });
});

test("a range that cuts days counts only what lies within it", async () => {
  const { read } = await meterWith("sum", {
    "01T14:59": 1,
    "01T15:00": 20,
    "02T12:00": 300,
    "03T14:59": 4000,
    "03T15:00": 50_000,
  });
  const usage = await read("from=2027-03-02&to=2027-03-04&tz=Asia/Tokyo");
  expect([valuesOf(usage), usage.total]).toEqual([[20, 300, 4000], 4320]);
  expect(usage.days[0]).toMatchObject({ from: "2027-03-01T15:00:00.000Z", to: "2027-03-02T00:00:00.000Z" });
  expect(valuesOf(await read("from=2027-03-02T11:59:30Z&to=2027-03-02T12:00:10Z"))).toEqual([300]);
});

test.each([
  ["count", [2, 0, 1], "3 usage events accepted."],
  ["last", [9, null, 4], "The last value accepted was 4. This meter bills that, not a sum."],
])("the total follows the formula %s", async (formula, values, text) => {
  const { read } = await meterWith(formula, { "01T01:00": 7, "01T02:00": 9, "03T01:00": 4 });
  const usage = await read("from=2027-03-01&to=2027-03-04");
  expect([valuesOf(usage), acceptedText(usage)]).toEqual([values, text]);
});

test("reads a connected account's usage only as that account", async () => {
  const { read } = await meterWith("sum", { "09T10:00": 5 }, "acct_B");
  expect((await read("context=acct_B")).total).toBe(5);
  await expect(read()).rejects.toMatchObject({ code: "not_found" });
});

test("an unknown customer or a missing permission is explained, and never shown as no usage", async () => {
  const { provider, accounts, read } = await meterWith("sum", {});
  await expect(readUsage(accounts, parse("customer=cus_Gone"))).rejects.toThrow(/customer cus_Gone exists/);
  provider.inject({ source: "objects", kind: "forbidden" });
  await expect(read()).rejects.toThrow(
    /STRIPE_SECRET_KEY.*Billing Meters and Billing Meter Events set to Read/,
  );
});

test("follows short pages to the end, and fails on a list that is endless or unreadable", async () => {
  const request = parse("customer=cus_A&from=1970-01-01&to=1970-01-03");
  const row = (day, value) => ({ id: `row${day}`, start_time: day * 86_400, aggregated_value: value });
  const from = (answer) => readFromPages(async (path, query) => (path ? answer(query) : {}), request);
  const paged = await from((query) =>
    query.includes("starting_after=row1") ? { data: [row(0, 2)] } : { data: [row(1, 5)], has_more: true },
  );
  expect(valuesOf(paged)).toEqual([2, 5]);
  for (const body of [{ data: [row(0, 1)], has_more: true }, { data: [row(0, null)] }, {}])
    await expect(from(() => body)).rejects.toMatchObject({ code: "provider_bad_response" });
});

test.each([
  ["", "customer"],
  ["customer=cus_A,cus_B", "customer"],
  ["customer=ada@example.com", "customer"],
  ["customer=cus_A&from=soon", "from"],
  ["customer=cus_A&to=soon", "to"],
  ["customer=cus_A&from=2027-04-01", "from"],
  ["customer=cus_A&from=2027-03-01T00:00&to=2027-03-01T00:00", "from"],
  ["customer=cus_A&from=100d", "from"],
])("refuses %j by naming %s", (query, name) => {
  expect(() => parse(query)).toThrow(`The parameter "${name}"`);
});

test("the days of any range cover it once, and none crosses midnight", () => {
  const covers = (fromMs, lengthMs) => {
    const days = daysOf({ fromMs, toMs: fromMs + lengthMs });
    expect([...days.map((day) => day.fromMs), fromMs + lengthMs]).toEqual([
      fromMs,
      ...days.map((day) => day.toMs),
    ]);
    for (const day of days) expect(Math.floor((day.toMs - 1) / DAY_MS)).toBe(Math.floor(day.fromMs / DAY_MS));
  };
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 9 * DAY_MS }), covers), { seed: 1 });
});

test("rejections are told as days, and as none only when every report was read", () => {
  const text = (series, complete = true, nowMs = DAY_MS) =>
    rejectedText(
      { buckets: { startMs: 0, stepMs: DAY_MS / 2 }, series, complete, reportsWithoutDetails: 0 },
      0,
      nowMs,
    );
  expect(text([70, 80, 0, 0, 90])).toBe(
    "On 2 days this meter also rejected usage; reports do not always say whose.",
  );
  expect(text([70], false)).toContain("at least 1 day");
  expect(text([0])).toBe("This meter reported no rejected usage.");
  expect(text([0], false)).toContain("may be missing");
  expect(text([0], true, 31 * DAY_MS)).toContain("may be missing");
});
