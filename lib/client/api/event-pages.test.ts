import fc from "fast-check";
import { expect, test } from "vitest";
import type { EventRow } from "@/lib/model/events/event";
import type { EventPage, Warning } from "@/lib/model/events/reader";
import { isSlowScan, mergeRows, currentWarnings } from "./event-pages";

const row = (id: string, second: number, account = "stripe") =>
  ({
    id,
    account,
    source: "stripe-v1",
    context: null,
    created: new Date(second * 1000).toISOString(),
  }) as EventRow;
const page = (data: EventRow[], ...warnings: Warning[]) => ({ data, warnings }) as EventPage;
const warning = (source: string, code: string): Warning => ({
  account: "stripe",
  source,
  code,
  message: `${source} ${code}`,
});

test("puts late rows in their place, and keeps the order of arrival within a second", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(5))), (seconds) => {
      const pages = seconds.map((times, p) => page(times.map((second, r) => row(`${p}.${r}`, second))));
      const arrived = pages.flatMap(({ data }) => data);
      const expected = [5, 4, 3, 2, 1, 0].flatMap((second) =>
        arrived.filter(({ created }) => Date.parse(created) === second * 1000),
      );
      expect(mergeRows(pages)).toEqual(expected);
    }),
  );
});

test("lists a repeated row once, but the same id in two accounts twice", () => {
  const rows = mergeRows([page([row("a", 1)]), page([row("a", 1), row("a", 1, "stripe-eu")])]);
  expect(rows.map(({ account }) => account)).toEqual(["stripe", "stripe-eu"]);
});

test("ends only the recovered source's failure", () => {
  const down = warning("stripe-v1", "provider_timeout");
  const skipped = warning("stripe-v1", "malformed_event");
  const other = warning("stripe-v2", "provider_error");
  const pages = [page([], skipped, down, other), page([], down, other)];
  expect(currentWarnings(pages)).toEqual([skipped, down, other]);

  pages.push(page([], warning("stripe-v1", "source_recovered")));
  expect(currentWarnings(pages)).toEqual([skipped, other]);
  expect(currentWarnings([...pages, page([], down)])).toEqual([skipped, other, down]);
});

test("a scan is slow after four requests that found next to nothing", () => {
  const full = page(Array.from({ length: 50 }, (_, index) => row(`${index}`, 1)));
  const sparse = page([row("a", 1)]);
  expect(isSlowScan([sparse, sparse, sparse])).toBe(false);
  expect(isSlowScan([full, sparse, sparse, sparse])).toBe(false);
  expect(isSlowScan([full, sparse, sparse, sparse, page([])])).toBe(true);
});
