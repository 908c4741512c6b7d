import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTime } from "./time-input";
import { formatAge, formatDateTime } from "./time-text";
import { canonicalZone } from "./time-zone";

const NOW = Date.parse("2026-12-20T03:00:00Z");

function read(text, zone = "Asia/Tokyo") {
  const time = parseTime(text, zone, NOW);
  return time.problem ?? new Date(time.ms).toISOString();
}

test.each([
  "2026-12-01",
  " 2026/12/1 ",
  "2026.12.01",
  "20261201",
  "２０２６－１２－０１",
  "2026年12月1日",
  "Dec 1 2026",
  "december 1st, 2026",
  "1 Dec 2026",
  "Dec 1",
  "1st December",
  "12月1日",
  "2026年12月1日（火）",
  "Tuesday, December 1, 2026",
  "2026-12-01 12:00 AM",
  "2026-11-30T15:00Z",
  "2026-12-01T00:00:00+09:00",
  "2026-12-01T00:00:00 09:00",
  "2026-11-30 10:00:00 -0500",
  "Dec 1, 2026, 00:00:00 JST",
  "1796050800",
  "1796050800000",
])("%s is the start of December in Tokyo", (text) => {
  expect(read(text)).toBe("2026-11-30T15:00:00.000Z");
});

test.each([
  ["2026-12-01 14:30", "2026-12-01T05:30:00.000Z"],
  ["2026年12月1日 14時30分", "2026-12-01T05:30:00.000Z"],
  ["2026年12月1日(火) 14時30分", "2026-12-01T05:30:00.000Z"],
  ["Tue, 1 Dec 2026 14:30:00 +0900", "2026-12-01T05:30:00.000Z"],
  ["Dec 19 14:46:18", "2026-12-19T05:46:18.000Z"],
  ["Dec 31", "2026-12-30T15:00:00.000Z"],
  ["2026-12-01T14:30:05.123456Z", "2026-12-01T14:30:05.123Z"],
  ["24h", "2026-12-19T03:00:00.000Z"],
  ["7 Days ago", "2026-12-13T03:00:00.000Z"],
  ["15m", "2026-12-20T02:45:00.000Z"],
  ["today", "2026-12-19T15:00:00.000Z"],
])("%s is %s", (text, instant) => {
  expect(read(text)).toBe(instant);
});

test("in January, a December date without a year is the one just past", () => {
  expect(parseTime("Dec 30", "UTC", Date.UTC(2027, 0, 2)).ms).toBe(Date.UTC(2026, 11, 30));
});

test("a skipped clock reading moves forward, and a repeated one is the first", () => {
  expect(read("2026-03-08 02:30", "America/New_York")).toBe("2026-03-08T07:30:00.000Z");
  expect(read("2026-11-01 01:30", "America/New_York")).toBe("2026-11-01T05:30:00.000Z");
  expect(read("2026-11-01 12:00", "America/New_York")).toBe("2026-11-01T17:00:00.000Z");
});

test.each([
  ["01/02/2026", /ambiguous/],
  ["2026-02-30", /does not exist/],
  ["2026-13-01", /does not exist/],
  ["2026-12-01 25:00", /does not exist/],
  ["2026", /not a time/],
  ["Dec 2026", /not a time/],
  ["Dec 1 26", /not a time/],
  ["3 months", /not a time/],
  ["Feb 30", /does not exist/],
  ["soon", /not a time/],
  ["99999999999999999", /between the years/],
])("%s is refused with its cause", (text, cause) => {
  expect(read(text)).toMatch(cause);
});

test("any time that we show can be pasted back, whatever zone reads it", () => {
  const zones = fc.constantFrom("UTC", "Asia/Tokyo", "Asia/Kolkata", "America/St_Johns", "Europe/London");
  fc.assert(
    fc.property(fc.integer({ min: 1e9, max: 2e9 }), zones, zones, (seconds, shown, reading) => {
      expect(parseTime(formatDateTime(seconds * 1000, shown), reading, NOW).ms).toBe(seconds * 1000);
    }),
  );
});

test("zone names forgive case, and abbreviations that name several zones are refused", () => {
  expect(["asia/tokyo", " JST", "utc", "america/new york", "Asia/Kolkata"].map(canonicalZone)).toEqual([
    "Asia/Tokyo",
    "Asia/Tokyo",
    "UTC",
    "America/New_York",
    "Asia/Kolkata",
  ]);
  expect(["BST", "Mars/Base", ""].map(canonicalZone)).toEqual([null, null, null]);
});

test("ages read plainly in both directions", () => {
  expect([-5, -480, -3600, 259_200].map((seconds) => formatAge(NOW + seconds * 1000, NOW))).toEqual([
    "just now",
    "8 minutes ago",
    "1 hour ago",
    "in 3 days",
  ]);
});
