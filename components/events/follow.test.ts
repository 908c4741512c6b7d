import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeRows } from "@/lib/client/api/event-pages";
import { readArrivals, withArrivals } from "./follow";

const rowAt = (second) => ({ id: `evt_${second}`, created: new Date(1e12 + second * 1000).toISOString() });
const newestFirst = (seconds) => seconds.toSorted((a, b) => b - a).map(rowAt);
const upTo = (count) => Array.from({ length: count }, (_, second) => second);

const pagesOf = (rows) => async (cursor) => {
  const end = Number(cursor) + 5;
  return { data: rows.slice(end - 5, end), nextCursor: end < rows.length ? String(end) : null, warnings: [] };
};

async function follow(listed, rows) {
  return withArrivals(listed, await readArrivals(mergeRows(listed), pagesOf(rows)));
}

test("every arrival is listed once, and the list goes on from where it did", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(20), fc.nat(100), async (old, added) => {
      const first = await pagesOf(newestFirst(upTo(old)))("");
      const now = newestFirst(upTo(old + added));
      const pages = await follow([first], now);
      const rows = mergeRows(pages);
      expect(rows).toEqual(now.slice(0, Math.max(rows.length, added + first.data.length)));
      expect(pages.at(-1).nextCursor).toBe(first.nextCursor);
    }),
  ));

test("a late source's events are found beneath one that is already listed", async () => {
  const first = await pagesOf(newestFirst([0, 20]))("");
  expect(mergeRows(await follow([first], newestFirst(upTo(21))))).toHaveLength(21);
});

test("a quiet poll changes nothing, and a flood starts the list anew instead of leaving a gap", async () => {
  const listed = [await pagesOf(newestFirst(upTo(9)))("")];
  expect(await follow(listed, newestFirst(upTo(9)))).toBe(listed);
  const pages = await follow(listed, newestFirst(upTo(500)));
  expect(mergeRows(pages)).toEqual(newestFirst(upTo(500)).slice(0, 200));
  expect(pages.at(-1).nextCursor).toBe("200");
});

test("in a list of how things stand, a row that is no longer listed leaves", async () => {
  const listed = [await pagesOf(newestFirst([1, 2, 3]))("")];
  const arrivals = await readArrivals(mergeRows(listed), pagesOf(newestFirst([1, 3, 4])));
  expect(mergeRows(withArrivals(listed, arrivals, true))).toEqual(newestFirst([1, 3, 4]));
});
