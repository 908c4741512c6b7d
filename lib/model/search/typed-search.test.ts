import { expect, test } from "vitest";
import { RULES } from "@/lib/providers/registry";
import { splitSearch, unfinishedIn } from "./typed-search";

test.each([
  ["last4:4242 ada ＡＭＯＵＮＴ＞100", "ada", ["last4:4242", "AMOUNT>100"], []],
  ['reason:"insufficient funds"', "", ['reason:"insufficient funds"'], []],
  ['"status:failed" retry:3', '"status:failed" retry:3', [], []],
  [" Ada@example.com brand:visa", "", ["brand:visa"], ["Ada@example.com"]],
  ["cus_Ada1", "", [], ["cus_Ada1"]],
  ["in_Ada1", "in_Ada1", [], []],
  ["ada@example.com refund", "ada@example.com refund", [], []],
])("the search box parts %s", (text, words, where, customer) => {
  expect(splitSearch(text, RULES.text)).toEqual({ words, where, customer });
});

test("the end of the text is completed as a field or its value", () => {
  expect(unfinishedIn("ada rea")).toEqual({ before: "ada ", fields: ["reason"] });
  expect(unfinishedIn("ada Reason:ins")).toEqual({ before: "ada reason:", field: "reason", start: "ins" });
  expect(["ada", "rea ", "amount>1"].map(unfinishedIn)).toEqual([null, null, null]);
});
