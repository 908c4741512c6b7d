import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Pacer } from "./pacer";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test("no second at the provider holds more than ten requests, however unevenly they travel", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(1400), { minLength: 35, maxLength: 35 }), async (travelsMs) => {
      const pacer = new Pacer(10);
      const arrivalsMs = [];
      for (const ms of travelsMs)
        void pacer.run(() => after(ms).then(() => arrivalsMs.push(Date.now())), ms % 2 === 0);
      await vi.runAllTimersAsync();
      expect(arrivalsMs).toHaveLength(35);
      expect(Math.min(...arrivalsMs.slice(10).map((ms, n) => ms - arrivalsMs[n]))).toBeGreaterThanOrEqual(
        1000,
      );
    }),
    { numRuns: 20 },
  );
});

test("hung requests give their slots back, and a sync leaves room for people", async () => {
  const pacer = new Pacer(10);
  const hang = vi.fn(() => new Promise(() => {}));
  for (let n = 0; n < 12; n++) void pacer.run(hang, true);
  expect(await pacer.run(async () => "person")).toBe("person");
  expect(hang).toHaveBeenCalledTimes(6);
  await vi.advanceTimersByTimeAsync(2500);
  expect(hang).toHaveBeenCalledTimes(12);
});
