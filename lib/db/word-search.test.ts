import fc from "fast-check";
import { expect, test } from "vitest";
import { archiveDesk, DIALECTS } from "@/e2e/support/archive-desk";
import { sortKeysBetween } from "./sort-key";

const text = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom("a", "b", "'", "é", "残"), minLength, maxLength });

test.each(DIALECTS)(
  "%s: the start of a word finds all that start so, be they few or many",
  async (dialect) => {
    const { db } = await archiveDesk(dialect);
    const entries = fc
      .sample(fc.array(text(1, 4), { minLength: 1, maxLength: 3 }), { numRuns: 400, seed: 1 })
      .map((words, nth) => ({ sortKey: BigInt(nth + 1), words, terms: words.join(" ") }));
    const removed = entries.filter((_, nth) => nth % 7 === 0);
    await db.write(async (tx) => {
      await db.insert(tx, db.termRows(entries));
      await db.unindexTerms(
        tx,
        removed.map(({ sortKey }) => sortKey),
      );
    });

    await fc.assert(
      fc.asyncProperty(fc.array(text(1, 4), { minLength: 1, maxLength: 2 }), async (starts) => {
        const clauses = [[starts.map((start) => ({ text: start, prefix: true }))]];
        const expected = entries
          .filter((entry) => !removed.includes(entry))
          .filter(({ words }) => starts.every((start) => words.some((word) => word.startsWith(start))))
          .map(({ sortKey }) => sortKey);
        const found = await db.newestWithTerms({ clauses, without: null }, sortKeysBetween(null, null), 30);
        expect(found).toEqual(expected.reverse().slice(0, 30));
      }),
    );
  },
);
