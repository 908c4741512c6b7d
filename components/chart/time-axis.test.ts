import { expect, test } from "vitest";
import { axisTicks, stretchText } from "./time-axis";

const HOUR_MS = 3_600_000;

test("ticks fall on the zone's own round times, even half an hour off UTC", () => {
  const ticks = axisTicks({ startMs: Date.UTC(2026, 11, 1, 17), stepMs: HOUR_MS, count: 5 }, "Asia/Kolkata");
  expect(ticks.map(({ label }) => label)).toEqual(["23:00", "Dec 2", "01:00", "02:00", "03:00"]);
  expect(ticks[0]?.at).toBe(0.1);
});

test("days stay at midnight across a clock change", () => {
  const ticks = axisTicks(
    { startMs: Date.UTC(2026, 9, 31, 4), stepMs: HOUR_MS, count: 100 },
    "America/New_York",
  );
  expect(ticks.slice(0, 3)).toEqual([
    { at: 0, label: "Oct 31" },
    { at: 0.24, label: "Nov 1" },
    { at: 0.49, label: "Nov 2" },
  ]);
});

test("a stretch is called a day only when it is exactly that day", () => {
  const [fromMs, toMs] = [Date.UTC(2026, 11, 1), Date.UTC(2026, 11, 2)];
  expect(stretchText(fromMs, toMs, "UTC")).toBe("Dec 1");
  expect(stretchText(fromMs, toMs, "Asia/Tokyo")).toBe("Dec 1, 09:00 to Dec 2, 09:00");
});
