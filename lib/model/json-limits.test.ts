import fc from "fast-check";
import { expect, test } from "vitest";
import { limitPassedBy, MOST_LEVELS, MOST_VALUES, TOO_DEEP, TOO_MANY_VALUES } from "./json-limits";

const inside = (value) => (typeof value === "object" && value ? Object.values(value) : null);
const valuesOf = (value) => (inside(value) ?? []).reduce((sum, own) => sum + valuesOf(own), 1);
const levelsOf = (value) => (inside(value) ? 1 + Math.max(0, ...inside(value).map(levelsOf)) : 0);

test("any JSON is accepted up to each limit and refused one past it, whatever its texts hold", () => {
  const tricky = fc.tuple(fc.jsonValue(), fc.constantFrom('\\"[,', "\\", "{{,"));
  fc.assert(
    fc.property(tricky, (value) => {
      const text = JSON.stringify(value);
      const nested = (levels) =>
        "[".repeat(levels - levelsOf(value)) + text + "]".repeat(levels - levelsOf(value));
      const padded = (values) => `[${text}${",{}".repeat(values - valuesOf(value) - 1)}]`;
      expect([nested(MOST_LEVELS), nested(MOST_LEVELS + 1)].map(limitPassedBy)).toEqual([null, TOO_DEEP]);
      expect([padded(MOST_VALUES), padded(MOST_VALUES + 1)].map(limitPassedBy)).toEqual([
        null,
        TOO_MANY_VALUES,
      ]);
    }),
    { numRuns: 20 },
  );
});
