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

test.each(DIALECTS)(
  "%s: a word gives the same matches however common it is in the range",
  async (dialect) => {
    const { db } = await archiveDesk(dialect);
    const TESTS = {
      every: () => true,
      tenth: (nth) => nth % 10 === 0,
      sparse: (nth) => nth % 150 === 0,
      rare: (nth) => nth % 2000 === 0,
      // Its newest events suggest a word that is more common than it is.
      recent: (nth) => nth > 5970 || nth % 900 === 0,
      old: (nth) => nth < 500,
    };
    const numbers = Array.from({ length: 6000 }, (_, index) => index + 1);
    const wordsOf = (nth) => Object.keys(TESTS).filter((word) => TESTS[word](nth));
    const entries = numbers.map((nth) => ({ sortKey: BigInt(nth), terms: wordsOf(nth).join(" ") }));
    await db.write((tx) => db.insert(tx, db.termRows(entries)));

    const searches = fc.record({
      word: fc.constantFrom(...Object.keys(TESTS)),
      from: fc.constantFrom(0, 3000, 5401, 5900),
      to: fc.constantFrom(5950, 6001),
      limit: fc.constantFrom(1, 10, 51, 4000, 2 ** 31 - 1),
      isRare: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(searches, async ({ word, from, to, limit, isRare }) => {
        const query = { clauses: [[[{ text: word, prefix: false }]]], without: null, isRare };
        const found = await db.newestWithTerms(query, { from: BigInt(from), to: BigInt(to) }, limit);
        const expected = numbers.filter((nth) => nth >= from && nth < to && TESTS[word](nth));
        expect(found.map(Number)).toEqual(expected.reverse().slice(0, limit));
      }),
      { numRuns: 200 },
    );
  },
);
