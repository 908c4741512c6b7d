import fc from "fast-check";
import { expect, test } from "vitest";
import { toBlocks } from "./text-blocks";

test("cuts at line ends where there are any", () => {
  expect(toBlocks("ab\ncd\nefghijk", 5)).toEqual(["ab\n", "cd\n", "efghi", "jk"]);
});

test("blocks are short, hold whole characters, and add up to the text", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "\n", "😀"), maxLength: 60 });
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 9 }), (text, maxChars) => {
      const blocks = toBlocks(text, maxChars);
      expect(blocks.join("")).toBe(text);
      expect(blocks.filter((block) => block.length > maxChars || /\p{Cs}/u.test(block))).toEqual([]);
    }),
  );
});
