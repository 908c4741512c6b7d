import { expect, test } from "vitest";
import type { JsonObject } from "@/lib/model/json";
import { findReferences } from "./references";

const PLACE = { context: null, livemode: false };
const found = (root: JsonObject) => findReferences(root, null, PLACE).map(({ id, type }) => `${type} ${id}`);

test("lists each object once, the primary first, with what the payload tells of it", () => {
  const invoice = {
    customer: "cus_1",
    customer_email: "ada@example.com",
    id: "in_1",
    object: "invoice",
    number: "A-7",
    lines: { data: [{ id: "il_1", object: "line_item", invoice: "in_1", metadata: { owner: "cus_1" } }] },
  };
  expect(findReferences(invoice, { id: "in_1", type: "invoice" }, PLACE)).toMatchObject([
    { id: "in_1", note: "A-7", dashboardUrl: "https://dashboard.stripe.com/test/invoices/in_1" },
    { id: "cus_1", label: "Customer", note: "ada@example.com" },
  ]);
});

test("takes a lower-case id only under a key that fits it", () => {
  expect(
    found({ customer: "cus_ada", latest_invoice: "in_xyz", metadata: { stripePriceId: "price_pro" } }),
  ).toEqual(["customer cus_ada", "invoice in_xyz", "price price_pro"]);
  const enums = {
    failure_code: "card_declined",
    status: "in_transit",
    source: "file_upload",
    field: "sub_total",
  };
  expect(found({ ...enums, lookup_key: "price_2026", payment_method_types: ["card_present"] })).toEqual([]);
});

test("trusts an object's tag before its prefix, and the longer prefix before the shorter", () => {
  expect(
    found({ a: "py_1", b: { id: "py_1", object: "payment" }, c: "sub_sched_1", coupon: "SUMMER" }),
  ).toEqual(["payment py_1", "subscription_schedule sub_sched_1", "coupon SUMMER"]);
});

test("ignores ids that could steer a path, and tags in metadata", () => {
  expect(found({ customer: "cus_1/../x", metadata: { id: "7", object: "order", product: "socks" } })).toEqual(
    [],
  );
});

test("links a refund to its payment", () => {
  const [refund] = findReferences({ id: "re_1", object: "refund", payment_intent: "pi_1" }, null, PLACE);
  expect(refund?.dashboardUrl).toBe("https://dashboard.stripe.com/test/payments/pi_1");
});
