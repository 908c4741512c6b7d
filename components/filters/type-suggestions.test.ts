import { expect, test } from "vitest";
import { suggestTypes } from "./type-suggestions";

const KNOWN = [
  "charge.failed",
  "invoice.paid",
  "invoice.payment_failed",
  "v2.core.account[identity].updated",
];

test.each([
  ["Invoice", ["invoice.*", "invoice.paid", "invoice.payment_failed", "invoice"]],
  ["*failed", ["*failed", "charge.failed", "invoice.payment_failed"]],
  ["invoice failed", ["invoice.payment_failed"]],
  ["v2.core.account[identity].updated", ["v2.core.account[identity].updated"]],
  ["brand.new", ["brand.new"]],
  ["invoice.paid charge.failed", ["charge.failed, invoice.paid"]],
])("typing %s offers %j", (search, expected) => {
  expect(suggestTypes(search, KNOWN)).toEqual(expected);
});
