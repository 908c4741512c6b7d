import { expect, test } from "vitest";
import { filterQuery, withChanges, zoneOf } from "./view-params";

const TOKYO = "Asia/Tokyo";
const params = (query: string) => new URLSearchParams(query);

test.each([
  ["", TOKYO],
  ["from=", TOKYO],
  ["from=2026-12-01", "UTC"],
  ["created[lt]=1797659527", "UTC"],
  ["from=today&tz=europe/paris", "Europe/Paris"],
  ["tz=Mars/Base", "UTC"],
])("a browser that prefers Tokyo shows ?%s in %s", (query, zone) => {
  expect(zoneOf(params(query), TOKYO)).toBe(zone);
});

test.each([
  ["", ["today"], TOKYO, "from=today&tz=Asia%2FTokyo"],
  ["", ["today"], "UTC", "from=today"],
  ["from=today", [], TOKYO, "tz=UTC"],
  ["from=today", [], "UTC", ""],
])(
  "changing the time of ?%s to %j keeps the zone on screen (%s preferred)",
  (query, from, preferred, expected) => {
    expect(withChanges(params(query), { from }, preferred).toString()).toBe(expected);
  },
);

test("sends the API the filter alone, with the zone only where it matters", () => {
  expect(filterQuery(params("event=evt_1&path=/id&tz=UTC&type=a&q=")).toString()).toBe("type=a");
  expect(filterQuery(params("tz=UTC&to=today")).toString()).toBe("to=today&tz=UTC");
});
