import fc from "fast-check";
import { expect, test } from "vitest";
import { RULES } from "@/lib/providers/registry";
import { FILTER_NAMES, parseFilter } from "./filter";
import { matchesType } from "./type-pattern";

const NOW = Date.parse("2026-12-20T00:00:00Z");
const parse = (query, nowMs = NOW) => parseFilter(new URLSearchParams(query), nowMs, RULES.text);

test("a date starts at midnight in the given zone, and in UTC without one", () => {
  expect(parse("from=2026-12-01&tz=Asia/Tokyo").fromMs).toBe(Date.parse("2026-11-30T15:00:00Z"));
  expect(parse("from=2026-12-01").fromMs).toBe(Date.parse("2026-12-01T00:00:00Z"));
});

test("Stripe's spellings of the bounds keep their meaning, and the narrowest wins", () => {
  expect(parse("created[gt]=1796000000&created[lte]=1796000010")).toMatchObject({
    fromMs: 1796000000001,
    toMs: 1796000010001,
  });
  expect(parse("from=1796000000&created[gte]=1796000005&to=1796000020&created[lt]=1796000010")).toMatchObject(
    {
      fromMs: 1796000005000,
      toMs: 1796000010000,
    },
  );
});

test("input as people type it gives the same filter as clean input", () => {
  const clean = parse(
    "type=invoice.paid&type=v2.core.account[identity].updated&mode=live&object_id=cus_A1&q=ada@example.com",
  );
  const typed = parse([
    ["types[0]", " V2.core.account[identity].updated, ｉｎｖｏｉｃｅ．ｐａｉｄ"],
    ["Mode", "LIVE"],
    ["object_id", "`cus_\u200bA1`."],
    ["q", "<mailto:ＡＤＡ@Example.com>"],
    ["source", ""],
  ]);
  expect(typed).toEqual(clean);
});

test("an age keeps its key as time passes", () => {
  const [early, late] = [parse("from=24h"), parse("from=24h", NOW + 5000)];
  expect(late.key).toBe(early.key);
  expect(late.fromMs - early.fromMs).toBe(5000);
  expect(parse("to=24h").key).not.toBe(early.key);
});

test.each([
  ["mode=staging", "mode"],
  ["tz=Mars/Base", "tz"],
  ["from=whenever", "from"],
  ["created[lte]=x", "created[lte]"],
  ["from=2026-12-02&to=2026-12-01", "from"],
  ["delivery_success=maybe", "delivery_success"],
  ["context=acct_1%0d%0aX-Evil:1", "context"],
  ["context=../v1", "context"],
  ["q=%25%25", "q"],
  ["q=*example.com", "q"],
  [`q=${"a".repeat(501)}`, "q"],
  [Array.from({ length: 201 }, (_, n) => `type=t${n}`).join("&"), "type"],
])("bad input %# is refused by name", (query, name) => {
  expect(() => parse(query)).toThrow(`The parameter "${name}"`);
});

test("any input gives a filter or a 400, never a crash", () => {
  const pair = fc.tuple(fc.constantFrom(...FILTER_NAMES, "tz"), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(fc.array(pair, { maxLength: 3 }), (pairs) => {
      try {
        return typeof parse(pairs).key === "string";
      } catch (error) {
        return error.code === "invalid_parameter";
      }
    }),
    { numRuns: 500 },
  );
});

test("a star matches any text, and everything else only itself", () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  fc.assert(
    fc.property(text("a", ".", "[", "*"), text("a", ".", "["), (pattern, type) => {
      const regex = new RegExp(`^${pattern.replace(/[.[]/g, "\\$&").replaceAll("*", ".*")}$`);
      return matchesType(pattern, type) === regex.test(type);
    }),
    { numRuns: 2000 },
  );
});
