import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactNumber } from "@/lib/model/json";
import { excerpt, findNodes, splitAtMatches, toNeedle } from "./find-text";
import { listNodes } from "./json-nodes";

const nodes = listNodes({
  email: "Ada@Example.com",
  kana: "ﾔﾏﾀﾞ ﾀﾛｳ",
  big: new ExactNumber("9007199254740993"),
  list: [null, "a.b"],
});

test.each([
  [" ＡＤＡ＠example ", ["email"]],
  ['"ada@example.com"', ["email"]],
  ["ヤマダ", ["kana"]],
  ["0993", ["big"]],
  ["LIST", ["list"]],
  ["null", [0]],
  ["a.", [1]],
  ["object", []],
  ["  ", []],
])("finds %j in keys and values, whatever the case and width", (typed, keys) => {
  expect(findNodes(nodes, toNeedle(typed)).map(({ key }) => key)).toEqual(keys);
});

test("marks the original characters when folding changes the text's length", () => {
  expect(splitAtMatches("㈱ﾔﾏﾀﾞ商店 ヤマダ", toNeedle("ヤマダ"))).toEqual([
    "㈱",
    "ﾔﾏﾀﾞ",
    "商店 ",
    "ヤマダ",
    "",
  ]);
});

test("marking never changes the text", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aAİßΣ㈱株ﾀﾞダ😀\u0301 ") });
  fc.assert(
    fc.property(texts, texts, (text, typed) => {
      expect(splitAtMatches(text, toNeedle(typed.slice(0, 2))).join("")).toBe(text);
    }),
  );
});

test("an excerpt shows a match that lies deep in a long text", () => {
  const text = `${"ﾀﾞ".repeat(50_000)}Needle${"x".repeat(500)}`;
  expect(excerpt(text, "needle", 40)).toBe(`…${"ﾀﾞ".repeat(15)}Needlexxxx…`);
});

test("an excerpt never cuts a character in half", () => {
  expect(excerpt("a😀😀", "", 4)).toBe("a😀…");
});
