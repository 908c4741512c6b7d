import { expect, test } from "vitest";
import { archiveDesk, deskEvent, markBackfilled } from "@/e2e/support/archive-desk";
import { v1Event } from "@/lib/demo/samples";
import { ExactNumber } from "@/lib/model/json";
import { DAY_MS } from "@/lib/model/time/time-units";
import { formatOf } from "@/lib/providers/registry";
import { exportEvents } from "./event-export";

const NOON_MS = Date.UTC(2026, 0, 5, 12);

async function exported(events, query, state = {}) {
  const desk = await archiveDesk("sqlite");
  await desk.store.add(events, { fetched: true, order: "newest-first" });
  await markBackfilled(desk, state);
  const response = await exportEvents(desk.reader, new URLSearchParams(query));
  return {
    headers: Object.fromEntries(response.headers),
    lines: (await response.text()).trimEnd().split(/\r?\n/),
  };
}

const charge = (id, amount, currency) => {
  const object = { id: "ch_1", object: "charge", amount, currency, billing_details: { name: "=1+1" } };
  const payload = v1Event({ id, createdMs: NOON_MS, type: "charge.updated", object });
  return formatOf("stripe-v1").toEvent(payload, { account: "stripe", mode: "test", context: null });
};
const hourly = Array.from({ length: 400 }, (_, n) =>
  deskEvent("stripe-v1", v1Event({ id: `evt_${n}`, createdMs: Date.now() - n * 3_600_000 })),
);

test("CSV has times in the filter's zone and exact amounts in major units", async () => {
  const events = [
    charge("evt_a", new ExactNumber("9007199254740993"), "usd"),
    charge("evt_b", -150, "eur"),
    charge("evt_c", 1200, "jpy"),
    charge("evt_d", 1230, "kwd"),
  ];
  const [head, ...rows] = (await exported(events, "tz=Asia/Tokyo")).lines.map((line) => line.split(","));
  const column = (name) => rows.map((row) => row[head.indexOf(name)]);
  expect(column("Amount")).toEqual(["90071992547409.93", "-1.50", "1200", "1.230"]);
  expect(column("Time (Asia/Tokyo)")[0]).toBe("2026-01-05 21:00:00");
  expect(column("Customer name")[0]).toBe("'=1+1");
});

test("a whole export has every match once and is not marked", async () => {
  const { headers, lines } = await exported(hourly, "format=NDJSON");
  expect(lines.map((line) => JSON.parse(line))).toEqual(hourly.map(({ payload }) => payload));
  expect(headers["content-disposition"]).toContain('"events.ndjson"');
  expect(headers).not.toHaveProperty("eventdesk-partial");
});

const daysAgo = (days) => Date.now() - days * DAY_MS;

test.each([
  ["stale", [{ fromMs: 0, toMs: daysAgo(1) }]],
  [
    "gap",
    [
      { fromMs: 0, toMs: daysAgo(15) },
      { fromMs: daysAgo(14), toMs: Date.now() },
    ],
  ],
])(
  "an archive that warns (%s), on any page, exports all that it has and says that it is partial",
  async (code, periods) => {
    const { headers, lines } = await exported(hourly, "", { periods });
    expect(lines).toHaveLength(401);
    expect(headers["eventdesk-partial"]).toBe(code);
    expect(headers["content-disposition"]).toContain('"events-partial.csv"');
  },
);
