import { assert, expect, test } from "vitest";
import { ExactNumber, type JsonObject, stringifyJson } from "@/lib/model/json";
import type { Origin } from "@/lib/providers/format";
import { formatOf } from "@/lib/providers/registry";

const snapshotFormat = formatOf("stripe-v1");

const ORIGIN: Origin = { account: "stripe", mode: "test", context: null };

function read(
  type: string,
  object: JsonObject,
  previous?: JsonObject,
  extra: JsonObject = {},
  origin = ORIGIN,
) {
  const data = { object, previous_attributes: previous ?? null };
  const event = snapshotFormat.toEvent({ id: "evt_1", type, created: 86_400, data, ...extra }, origin);
  assert(event);
  return { ...event.row, ...snapshotFormat.factsOf(event, origin) };
}

test("turns an event into a row", () => {
  const invoice = { id: "in_1", object: "invoice", number: "A-7", customer: "cus_1", currency: "eur" };
  const paid = { ...invoice, amount_paid: 12000, customer_email: "lin@example.org" };
  expect(read("invoice.paid", paid, undefined, { livemode: true })).toMatchObject({
    source: "stripe-v1",
    created: "1970-01-02T00:00:00.000Z",
    livemode: true,
    summary: "Invoice A-7 paid",
    tone: "success",
    object: { id: "in_1", type: "invoice" },
    customer: { id: "cus_1", email: "lin@example.org", name: null },
    amount: { minor: 12000, currency: "EUR", text: "€120.00" },
    dashboardUrl: "https://dashboard.stripe.com/events/evt_1",
  });
});

test.each([
  [500, "isk", "ISK 5"],
  [500, "ugx", "UGX 5"],
  [1500, "kwd", "KWD 1.500"],
  [330, "jpy", "¥330"],
  [new ExactNumber("9007199254740993"), "usd", "$90,071,992,547,409.93"],
])("reads %s %s as %s", (amount, currency, text) => {
  expect(read("charge.succeeded", { amount, currency }).amount?.text).toBe(text);
});

test("gives a second partial refund its own amount, not the payment's or the running total", () => {
  const charge = { amount: 5000, amount_refunded: 1500, currency: "usd" };
  expect(read("charge.refunded", charge, { amount_refunded: 1000 })).toMatchObject({
    summary: "Payment partly refunded: $15.00 of $50.00 so far",
    amount: { minor: 500 },
  });
  expect(read("charge.refunded", { ...charge, refunds: { data: [{ amount: 500 }] } }).amount?.minor).toBe(
    500,
  );
});

const DECLINE = { code: "card_declined", decline_code: "insufficient_funds" };
const VISA = { type: "card", card: { brand: "visa", last4: "4242" } };
const SUBSCRIPTION_UPDATED = "customer.subscription.updated";
const item = (fields: JsonObject) => ({ items: { data: [{ id: "si_1", ...fields }] } });

// prettier-ignore
test.each<[summary: string, tone: string, type: string, object: JsonObject, previous?: JsonObject]>([
  ["Card declined: insufficient funds", "failure", "payment_intent.payment_failed", { last_payment_error: DECLINE }],
  ["Card declined", "failure", "charge.failed", { failure_code: "card_declined" }],
  ["Payment blocked: high fraud risk", "failure", "charge.failed", { outcome: { type: "blocked", reason: "highest_risk_level" } }],
  ["Payment failed: the bank account is closed", "failure", "charge.failed", { failure_code: "account_closed", outcome: { type: "manual_review", reason: "rule" } }],
  ["Visa 4242 charged", "success", "charge.succeeded", { payment_method_details: VISA }],
  ["Visa 4242 authorized, not yet captured", "neutral", "charge.succeeded", { payment_method_details: VISA, captured: false }],
  ["Refund failed", "failure", "refund.failed", { status: "succeeded" }],
  ["Refund failed: expired or canceled card", "failure", "refund.updated", { status: "failed", failure_reason: "expired_or_canceled_card" }, { status: "succeeded" }],
  ["Dispute lost", "failure", "charge.dispute.closed", { status: "lost" }],
  ["Dispute closed", "neutral", "charge.dispute.closed", { status: "needs_response" }],
  ["Invoice A-7 payment failed (attempt 2)", "failure", "invoice.payment_failed", { number: "A-7", attempt_count: 2 }],
  ["Checkout completed, payment still to come", "neutral", "checkout.session.completed", { payment_status: "unpaid" }],
  ["Payout failed: the bank account was not found", "failure", "payout.failed", { failure_code: "no_account" }],
  ["Subscription is now past due", "attention", SUBSCRIPTION_UPDATED, { status: "past_due" }, { status: "active" }],
  ["Subscription updated: metadata", "neutral", SUBSCRIPTION_UPDATED, { status: "past_due", metadata: { a: "1" } }, { metadata: {} }],
  ["Subscription will cancel at the end of the period", "attention", SUBSCRIPTION_UPDATED, { cancel_at_period_end: true }, { cancel_at_period_end: false }],
  ["Subscription will no longer cancel", "neutral", SUBSCRIPTION_UPDATED, { cancel_at: null }, { cancel_at: 9 }],
  ["Subscription quantity changed from 1 to 3", "neutral", SUBSCRIPTION_UPDATED, item({ quantity: 3 }), item({ quantity: 1 })],
  ["Subscription plan changed", "neutral", SUBSCRIPTION_UPDATED, item({ price: { id: "b" } }), item({ price: { id: "a" } })],
  ["Customer updated: email, name, phone and 1 more", "neutral", "customer.updated", {}, { email: "a", name: "b", phone: "c", balance: 1 }],
  ["Visa 4242 updated: expiry year", "neutral", "payment_method.updated", VISA, { card: { exp_year: 2026 } }],
  ["Meter “Tokens” deactivated", "neutral", "billing.meter.deactivated", { display_name: "Tokens" }],
  ["Gift card top up failed", "failure", "gift_card.top_up_failed", {}],
  ["Constructor", "neutral", "constructor", {}],
])("says “%s”", (summary, tone, type, object, previous) => {
  expect(read(type, object, previous)).toMatchObject({ summary, tone });
});

test("names an object that has no id, and offers no link to it", () => {
  expect(read("balance.available", { object: "balance" })).toMatchObject({
    object: null,
    unnamedObject: "Balance",
  });
  const upcoming = read("invoice.upcoming", { object: "invoice", id: "upcoming_in_1" });
  expect(upcoming).toMatchObject({ object: null, references: [] });
});

test("reads the request as an id alone, as an object, or as Stripe's own doing", () => {
  const requestOf = (extra: JsonObject) => read("a.b", {}, undefined, extra).request;
  const dashboardUrl = "https://dashboard.stripe.com/test/logs/req_1";
  expect(requestOf({ request: "req_1" })).toEqual({ id: "req_1", idempotencyKey: null, dashboardUrl });
  expect(requestOf({ request: { id: "req_1", idempotency_key: "k" } })?.idempotencyKey).toBe("k");
  expect(requestOf({ request: null })).toEqual({ id: null, idempotencyKey: null, dashboardUrl: null });
  expect(requestOf({})).toBeNull();
});

test.each<[extra: JsonObject, context: string | null, segment: string]>([
  [{ context: "acct_a/acct_b", account: "acct_c" }, "acct_a/acct_b", "acct_b"],
  [{ account: "acct_c" }, "acct_c", "acct_c"],
  [{ context: "../elsewhere" }, "../elsewhere", "acct_own"],
  [{}, null, "acct_own"],
])("links to the dashboard of the account that owns %j", (extra, context, segment) => {
  expect(read("a.b", {}, undefined, extra, { ...ORIGIN, providerAccountId: "acct_own" })).toMatchObject({
    context,
    dashboardUrl: `https://dashboard.stripe.com/${segment}/test/events/evt_1`,
  });
});

test("lets no secret into the row, the changes or the payload", () => {
  const detail = read("product.updated", { name: "sk_test_demo", secret: "demo" }, { secret: "demo-old" });
  expect(detail.changes.map(({ path }) => path)).toEqual(["secret"]);
  expect(stringifyJson(detail)).not.toMatch(/demo/);
});
