import { expect, test } from "vitest";
import { pickedDays, withDayPicked } from "./picked-days";

const NOW_MS = Date.parse("2026-12-20T03:00:00Z");
const ZONE = "America/Los_Angeles";
const click = (range, day) => withDayPicked(range, new Date(day), ZONE, NOW_MS);
const marked = (range) =>
  Object.values(pickedDays(range, ZONE, NOW_MS) ?? {}).map((day) => day.toISOString().slice(0, 10));

test("a second click reaches to that day in either direction, and a third starts again", () => {
  const one = click({ from: "7d", to: "" }, "2026-12-05");
  expect(one).toEqual({ from: "2026-12-05", to: "2026-12-05" });
  expect(click(one, "2026-12-06")).toEqual({ from: "2026-12-05", to: "2026-12-07" });
  const back = click(one, "2026-12-01");
  expect(marked(back)).toEqual(["2026-12-01", "2026-12-05"]);
  expect(click(back, "2026-12-03")).toEqual({ from: "2026-12-03", to: "2026-12-03" });
});

test("the calendar marks the days of the zone, and nothing for text that is no range", () => {
  expect(marked({ from: "24h", to: "" })).toEqual(["2026-12-18", "2026-12-19"]);
  expect(marked({ from: "Dec 5", to: "Dec 5" })).toEqual(["2026-12-05", "2026-12-05"]);
  expect(marked({ from: "Dec 5", to: "Dec 1" })).toEqual([]);
  expect(marked({ from: "soon", to: "" })).toEqual([]);
});
