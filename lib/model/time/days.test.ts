import { expect, test } from "vitest";
import { parseFilter } from "@/lib/model/search/filter";

const NOW_MS = Date.parse("2026-12-20T03:00:00Z");

function range(query) {
  const { fromMs, toMs } = parseFilter(new URLSearchParams(query), NOW_MS);
  return [fromMs, toMs].map((ms) => new Date(ms).toISOString().slice(0, 16));
}

test.each([
  ["from=2026-12-01&to=2026-12-01", "2026-12-01T00:00", "2026-12-02T00:00"],
  ["from=Dec 1&to=２０２６年１２月１日&tz=JST", "2026-11-30T15:00", "2026-12-01T15:00"],
  ["from=2026-11-01&to=20261101&tz=America/New_York", "2026-11-01T04:00", "2026-11-02T05:00"],
  ["from=2026-09-06&to=2026-09-06&tz=America/Santiago", "2026-09-06T04:00", "2026-09-07T03:00"],
  ["from=yesterday&to=Yesterday", "2026-12-19T00:00", "2026-12-20T00:00"],
])("the same day at both ends is that whole day: %s", (query, from, to) => {
  expect(range(query)).toEqual([from, to]);
});

test.each([
  ["from=2026-12-01&to=2026-12-02", "2026-12-02T00:00"],
  ["from=2026-12-01&to=2026-12-01 00:00", "2026-12-01T00:00"],
  ["from=1796083200&to=1796083200", "2026-12-01T00:00"],
  ["from=2026-12-01&created[lt]=2026-12-01", "2026-12-01T00:00"],
])("any other end stays exclusive: %s", (query, to) => {
  expect(range(query)[1]).toBe(to);
});
