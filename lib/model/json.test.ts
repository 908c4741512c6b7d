import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPointer, numberAt, parseJson, stringifyJson, textAt, toPointer, valueAt } from "./json";

test.each([
  "9007199254740993",
  "1.50",
  "-0",
  "1e3",
  "1E+400",
  "0.10000000000000000001",
  "-12345678901234567890",
])("the number %s is written back as it was sent", (digits) => {
  for (const text of [digits, `[${digits}]`, `{"a":${digits},"b":[1,${digits}]}`]) {
    expect(stringifyJson(parseJson(text))).toBe(text);
  }
  expect(stringifyJson(parseJson(`{\n  "a": ${digits}\n}`), 2)).toBe(`{\n  "a": ${digits}\n}`);
});

test("any number survives, and the rest is written as JSON.stringify would", () => {
  const digits = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
  fc.assert(
    fc.property(digits, fc.json(), fc.constantFrom(0, 2), (number, json, indent) => {
      const text = JSON.stringify(["NUMBER", JSON.parse(json)], null, indent).replace('"NUMBER"', number);
      expect(stringifyJson(parseJson(text), indent)).toBe(text);
    }),
  );
});

test("keys that mean something to JavaScript or to the parser stay plain data", () => {
  const text = '{"__proto__":{"a":1},"toJSON":"x","metadata":{"isLosslessNumber":"yes"},"n":1.0}';
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(valueAt(parseJson("{}"), "constructor")).toBeUndefined();
  expect(valueAt(parseJson("[]"), "length")).toBeUndefined();
});

test("accessors give null for the wrong shape", () => {
  const payload = parseJson('{"a":[{"b":"x","n":2.50}],"empty":""}');
  expect([textAt(payload, "a", 0, "b"), numberAt(payload, "a", 0, "n")]).toEqual(["x", 2.5]);
  expect([textAt(payload, "empty"), textAt(payload, "a"), numberAt(payload, "a", 1, "n")]).toEqual([
    null,
    null,
    null,
  ]);
});

test("a pointer leads back to its keys", () => {
  expect(toPointer(["a/b", "~", 0])).toBe("/a~1b/~0/0");
  const key = fc.string({ unit: fc.constantFrom("~", "/", "0", "1", "a") });
  fc.assert(fc.property(fc.array(key), (keys) => void expect(fromPointer(toPointer(keys))).toEqual(keys)));
});
