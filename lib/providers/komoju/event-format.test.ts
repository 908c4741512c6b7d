import { assert, expect, test } from "vitest";
import type { JsonObject } from "@/lib/model/json";
import type { Origin } from "@/lib/providers/format";
import { formatOf } from "@/lib/providers/registry";

const komojuFormat = formatOf("komoju");

const ORIGIN: Origin = { account: "komoju", mode: "test", context: null };
const NOON = "2026-12-01T12:00:00Z";
const PAYMENT = { id: "pay1", resource: "payment", amount: 300, total: 330, currency: "JPY" };

function read(type: string, data: JsonObject, reason: string | null = null, origin = ORIGIN) {
  const event = komojuFormat.toEvent({ id: "ev1", type, created_at: NOON, data, reason }, origin);
  assert(event);
  return { ...event.row, ...komojuFormat.factsOf(event, origin) };
}

test("shows what the customer pays, and their family name first", () => {
  const detail = read("payment.authorized", {
    ...PAYMENT,
    customer: "cust1",
    session: "sess1",
    customer_given_name: "花子",
    customer_family_name: "佐藤",
    external_order_num: "A-7",
    payment_details: { type: "konbini", email: "hanako@example.jp" },
  });
  expect(detail).toMatchObject({
    summary: "Awaiting konbini payment",
    livemode: false,
    amount: { minor: 330, currency: "JPY", text: "¥330" },
    customer: { id: "cust1", email: "hanako@example.jp", name: "佐藤 花子" },
    dashboardUrl: "https://app.komoju.com/merchant/payments/pay1",
    references: [
      { id: "pay1", note: "A-7" },
      { id: "cust1", type: "customer" },
      { id: "sess1", type: "session" },
    ],
  });
});

test("reads rupiah in hundredths", () => {
  expect(read("payment.captured", { total: 100000, currency: "IDR" }).amount?.text).toBe("IDR 1,000");
});

test("does not guess the mode when the key does not tell it", () => {
  expect(read("ping", {}, null, { ...ORIGIN, mode: null }).livemode).toBeNull();
});

test("gives a refund event the amount of its own refund", () => {
  const refunds = [
    { amount: 100, created_at: "2026-11-30T12:00:00Z" },
    { amount: 50, created_at: NOON },
    { amount: 20, created_at: "2026-12-02T12:00:00Z" },
  ];
  expect(read("payment.refund.created", { ...PAYMENT, refunds }).amount?.text).toBe("¥50");
  expect(read("payment.refund.created", PAYMENT).amount).toBeNull();
});

// prettier-ignore
test.each<[summary: string, tone: string, type: string, data: JsonObject, reason?: string]>([
  ["Payment attempt failed: Card expired", "failure", "payment.failed", { status: "captured" }, "Card expired"],
  ["Payment charged back", "attention", "payment.refunded", { refunds: [{ chargeback: true }] }],
  ["Payment refunded in full", "neutral", "payment.refunded", { ...PAYMENT, amount_refunded: 330 }],
  ["Payment partly refunded: ¥300 of ¥330 so far", "neutral", "payment.refunded", { ...PAYMENT, amount_refunded: 300 }],
  ["Payment captured", "success", "submerchant.payment.captured", PAYMENT],
  ["Submerchant application declined", "failure", "submerchant.application_declined", {}],
])("says “%s”", (summary, tone, type, data, reason) => {
  expect(read(type, data, reason)).toMatchObject({ summary, tone, type });
});

test("finds a subscription's customer by its uuid, and its payments", () => {
  const customer = { id: 42, uuid: "cust1", email: "ada@example.com" };
  const detail = read("subscription.captured", { id: "sub1", customer, payments: ["pay1", { id: "pay2" }] });
  expect(detail.customer).toEqual({ id: "cust1", email: "ada@example.com", name: null });
  expect(detail.references.map(({ id, type }) => `${type} ${id}`)).toEqual([
    "subscription sub1",
    "customer cust1",
    "payment pay1",
    "payment pay2",
  ]);
});

test("knows a refund request, which has no tag, by the event's type", () => {
  expect(read("refund_request.updated", { id: "req1" }).object).toEqual({
    id: "req1",
    type: "refund_request",
  });
});
