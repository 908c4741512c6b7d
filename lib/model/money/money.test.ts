import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactNumber } from "@/lib/model/json";
import { formatAmount, toAmount } from "./money";

const DECIMALS = { JPY: 0, KWD: 3 };

test.each([
  [4900, "usd", "$49.00"],
  [5, "eur", "€0.05"],
  [0, "usd", "$0.00"],
  [-123456789, "cad", "-CA$1,234,567.89"],
  [330, "JPY", "¥330"],
  [1500, "kwd", "KWD 1.500"],
  [500, "isk", "ISK 5"],
  [550, "isk", "ISK 5.50"],
  [100000, "huf", "HUF 1,000.00"],
  [250, "usdc", "USDC 2.50"],
  [1e21, "jpy", "¥1,000,000,000,000,000,000,000"],
  ["0.05", "usd", "$0.0005"],
  ["1250.500", "usd", "$12.505"],
  [new ExactNumber("9007199254740993"), "usd", "$90,071,992,547,409.93"],
  [new ExactNumber("15E-1"), "usd", "$0.015"],
  [new ExactNumber("-0"), "usd", "$0.00"],
])("writes %s %s as %s", (minor, currency, text) => {
  expect(formatAmount(minor, currency, DECIMALS)).toBe(text);
});

test.each([
  [100, ""],
  [100, "constructor"],
  [100, "u$d"],
  [NaN, "usd"],
  ["ten", "usd"],
  ["1e999999999", "usd"],
])("gives no text for %s %s", (minor, currency) => {
  expect(formatAmount(minor, currency, DECIMALS)).toBeNull();
});

test("keeps every digit of an amount of any size", () => {
  fc.assert(
    fc.property(fc.bigInt({ min: 0n, max: 10n ** 400n }), (minor) => {
      const cents = String(minor % 100n).padStart(2, "0");
      expect(formatAmount(String(minor), "usd", {})?.replaceAll(",", "")).toBe(`$${minor / 100n}.${cents}`);
    }),
  );
});

test("builds an amount only from a number and a currency", () => {
  expect(toAmount(330, "jpy", DECIMALS)).toEqual({ minor: 330, currency: "JPY", text: "¥330" });
  expect(toAmount("330", "jpy", DECIMALS)).toBeNull();
  expect(toAmount(330, null, DECIMALS)).toBeNull();
});
