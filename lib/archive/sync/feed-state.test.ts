import fc from "fast-check";
import { expect, test } from "vitest";
import { gapsOf, joinPeriods } from "./feed-state";

const instant = fc.nat(40);
const period = fc
  .tuple(instant, fc.nat(10))
  .map(([fromMs, lengthMs]) => ({ fromMs, toMs: fromMs + lengthMs }));
const within = (periods, ms) => periods.some(({ fromMs, toMs }) => fromMs <= ms && ms < toMs);

test("a kept instant is held if it was read, and in a gap if it lies unread between two reads", () => {
  fc.assert(
    fc.property(fc.array(period), instant, instant, (read, keepsFromMs, ms) => {
      const periods = joinPeriods(read, keepsFromMs);
      const between = read.some(({ toMs }) => toMs <= ms) && read.some(({ fromMs }) => fromMs > ms);
      expect(within(periods, ms)).toBe(ms >= keepsFromMs && within(read, ms));
      expect(within(gapsOf({ periods }), ms)).toBe(ms >= keepsFromMs && !within(read, ms) && between);
    }),
  );
});
