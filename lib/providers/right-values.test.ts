import { expect, test } from "vitest";
import { deskEvent } from "@/e2e/support/archive-desk";
import { liveDesk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { readObject } from "@/lib/live/object-reader";
import { providerOf } from "./any-event";
import { formatOf } from "./registry";

const [OLD, NEW] = ["2024-06-20", "2025-09-30.clover"];
const stripe = (type, object, api_version = NEW) =>
  deskEvent("stripe-v1", v1Event({ type, api_version, object: { id: "x_1", currency: "eur", ...object } }));
const changed = (type, object, previous_attributes) =>
  deskEvent(
    "stripe-v1",
    v1Event({ type, data: { object: { id: "x_1", currency: "eur", ...object }, previous_attributes } }),
  );
const komoju = (type, data) =>
  deskEvent("komoju", komojuEvent({ type, data: { id: "k1", currency: "JPY", ...data } }));
const invoice = (fields) =>
  stripe("invoice.paid", {
    object: "invoice",
    number: "A-1",
    status: "paid",
    amount_due: 0,
    amount_paid: 0,
    ...fields,
  });
const charge = (type, fields, version) =>
  stripe(
    `charge.${type}`,
    { object: "charge", status: "succeeded", amount: 8000, amount_captured: 3000, ...fields },
    version,
  );
const particulars = (event) =>
  formatOf(event.row.source)
    .factsOf(event, { account: "a", mode: "test", context: null })
    .particulars.map(({ label, value }) => `${label}: ${value}`);

// prettier-ignore
test.each([
  ["Invoice A-1 covered by the customer's credit", "€12.00", invoice({ total: 1200, starting_balance: -5000 })],
  ["Invoice A-1 credited €7.00 to the customer", "-€7.00", invoice({ total: -700 })],
  ["Invoice A-1 paid outside Stripe", "€300.00", invoice({ total: 30000, amount_due: 30000, paid_out_of_band: true })],
  ["Invoice A-1 paid outside Stripe", "€40.00", invoice({ total: 4000, amount_due: 4000, amount_paid: 4000, amount_paid_off_stripe: 4000 })],
  ["Invoice A-1 paid outside Stripe", "€40.00", invoice({ total: 4000, amount_due: 4000 })],
  ["Bank debit returned as a dispute: insufficient funds", "€9.00", stripe("charge.dispute.created", { amount: 900, reason: "insufficient_funds" })],
  ["Refund got its bank reference", "€9.00", changed("refund.updated", { amount: 900, destination_details: { card: { reference: "74" } } }, { destination_details: { card: { reference: null } } })],
  ["Subscription plan changed from Solo to Team", undefined, changed("customer.subscription.updated", { plan: { id: "b", nickname: "Team" } }, { plan: { id: "a", nickname: "Solo" } })],
  ["Invoice A-1 closed with nothing to pay", "€0.00", invoice({ total: 0 })],
  ["Invoice A-1 paid", "€2.00", invoice({ total: 1200, starting_balance: -1000, amount_due: 200, amount_paid: 200 })],
  ["Payment captured: €30.00 of €80.00 authorized", "€30.00", charge("captured", {})],
  ["The part that was never charged was released", "€50.00", charge("refunded", { amount_refunded: 5000 }, OLD)],
  ["Payment partly refunded: €10.00 of €30.00 so far", "€10.00", charge("refunded", { amount_refunded: 6000, refunds: { data: [{ amount: 1000 }] } }, OLD)],
  ["Payment partly refunded: €10.00 of €30.00 so far", "€10.00", charge("refunded", { amount_refunded: 1000 })],
  ["Payment refunded in full", "€30.00", charge("refunded", { amount_refunded: 3000 })],
  ["€61.20 taken from your bank account, to cover a negative balance", "-€61.20", stripe("payout.paid", { object: "payout", amount: -6120 })],
  ["Payout paid", "€61.20", stripe("payout.paid", { object: "payout", amount: 6120 })],
  ["Climate order delivered", "€5.15", stripe("climate.order.delivered", { object: "climate.order", amount_subtotal: 500, amount_total: 515 })],
  ["Settlement created", "¥96,040", komoju("settlement.created", { settlement_amount_cents: 96040, transaction_amount_cents: 100000 })],
  ["Settlement created", "¥96,040", komoju("submerchant.settlement.created", { amount: "96040" })],
  ["Subscription payment captured: ¥1,000 before any tax", undefined, komoju("subscription.captured", { amount: 1000 })],
])("a row says “%s”", (summary, amount, { row }) => {
  expect([row.summary, row.amount?.text]).toEqual([summary, amount]);
});

test("an invoice's summary counts only the money that moved through Stripe", () => {
  const settled = (fields) => {
    const event = invoice(fields);
    const [{ collected, settledBy }] = providerOf(event.row).summarize([event]).invoices;
    return [collected.minor, settledBy];
  };
  expect(settled({ total: 1200, starting_balance: -5000 })).toEqual([0, "credit"]);
  expect(settled({ total: 900, amount_due: 900, amount_paid: 900, amount_paid_off_stripe: 900 })).toEqual([
    0,
    "outside",
  ]);
  expect(settled({ total: 900, amount_due: 900, amount_paid: 900, amount_paid_off_stripe: 400 })).toEqual([
    500,
    "payment",
  ]);
});

test("what was held and never taken is no refund, and a refund that failed is not counted", () => {
  const standing = (...events) => {
    const [{ taken, refunded, refunds }] = providerOf(events[0].row).summarize(events).payments;
    return [taken.text, refunded.text, refunds.map(({ status }) => status).sort()];
  };
  const refund = (id, amount, status = "succeeded") =>
    stripe("refund.updated", { id, object: "refund", charge: "x_1", amount, status });
  const captured = charge("captured", { amount_refunded: 5000 }, OLD);
  expect(standing(captured, refund("re_rest", 5000))).toEqual(["€30.00", "€0.00", []]);
  const refunded = charge("refunded", { amount_captured: 8000, amount_refunded: 2500 });
  expect(standing(refunded, refund("re_1", 1500), refund("re_2", 1000, "failed"))).toEqual([
    "€80.00",
    "€15.00",
    ["failed", "succeeded"],
  ]);
});

test.each([
  ["with the capture was never taken", "2027-01-05T10:00:00Z", ["¥600", "¥0"]],
  ["later is a refund", "2027-01-07T10:00:00Z", ["¥1,000", "¥400"]],
])("what KOMOJU lists as refunded %s", (_, created_at, expected) => {
  const event = komoju("payment.captured", {
    resource: "payment",
    status: "captured",
    total: 1000,
    amount_refunded: 400,
    captured_at: "2027-01-05T10:00:00Z",
    refunds: [{ id: "r1", amount: 400, created_at }],
  });
  const [{ taken, refunded }] = providerOf(event.row).summarize([event]).payments;
  expect([taken.text, refunded.text]).toEqual(expected);
});

test.each([
  ["Card has expired", "Card has expired"],
  ["Card is stolen or expired", null],
])("KOMOJU's reason “%s” is told to the customer as %s", (reason, forCustomer) => {
  const data = { id: "k1", resource: "payment", status: "failed" };
  const event = deskEvent("komoju", komojuEvent({ type: "payment.failed", data, reason }));
  expect(providerOf(event.row).summarize([event]).payments[0].failure.forCustomer).toBe(forCustomer);
});

test("the numbers that a customer quotes are shown", () => {
  const slip = (payment_details) => particulars(komoju("payment.authorized", { payment_details }));
  expect(slip({ type: "pay_easy", bank_id: "01234", customer_id: "0099", confirmation_id: "77" })).toEqual([
    "Institution number: 01234",
    "Customer number: 0099",
    "Confirmation number: 77",
  ]);
  expect(
    slip({
      type: "bank_transfer",
      bank_name: "Ume",
      account_branch_name: "Kita",
      account_number: "0012345",
      order_id: "K9",
    }),
  ).toEqual(["Pay into: Ume Kita", "Account number: 0012345", "Transfer reference: K9"]);
  const multibanco = { entity: "12345", reference: "987654321" };
  const expected = ["Multibanco entity: 12345", "Payment reference: 987654321"];
  const next_action = { type: "multibanco_display_details", multibanco_display_details: multibanco };
  expect(particulars(stripe("payment_intent.requires_action", { next_action }))).toEqual(expected);
  expect(particulars(charge("succeeded", { payment_method_details: { multibanco } }))).toEqual(expected);
  const presentment_details = { presentment_amount: 12900, presentment_currency: "jpy" };
  expect(particulars(charge("succeeded", { presentment_details }))).toEqual([
    "In the customer's currency: ¥12,900",
  ]);
});

test("an upcoming invoice's thin event belongs to the customer in its data", () => {
  const data = { customer: "cus_Ada", subscription: "sub_A" };
  const event = deskEvent("stripe-v2", {
    ...v2Event({ type: "v1.invoice.upcoming" }),
    related_object: null,
    data,
  });
  expect(event.row.customer.id).toBe("cus_Ada");
});

test("a platform's types are known", () => {
  const types = ["application.declined", "settlement.created", "refund_request.updated", "payment.captured"];
  expect(formatOf("komoju").knownTypes).toEqual(
    expect.arrayContaining(types.map((type) => `submerchant.${type}`)),
  );
});

test("a v2 account is read with the parts that Stripe otherwise leaves out", async () => {
  const { provider, accounts } = await liveDesk();
  provider.putObject("/v2/core/accounts/acct_A", {
    id: "acct_A",
    object: "v2.core.account",
    identity: { country: "PT" },
  });
  const { payload } = await readObject(accounts, "acct_A", {
    account: null,
    context: null,
    type: "v2.core.account",
  });
  expect(payload.identity).toEqual({ country: "PT" });
});
