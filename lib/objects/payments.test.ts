import { expect, test } from "vitest";
import { deskEvent } from "@/e2e/support/archive-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { standingOf } from "@/lib/model/money/payment";
import { paymentAmount, paymentBadges } from "@/lib/model/summary/standing";
import { providerOf } from "@/lib/providers/any-event";
import { factsOf, linksOf } from "./event-facts";

const money = { amount: 1500, currency: "gbp", status: "succeeded" };
const stripe = (type: string, object: object) => deskEvent("stripe-v1", v1Event({ type, object }));
const charge = (fields = {}) =>
  stripe("charge.updated", { ...money, id: "ch_1", object: "charge", payment_intent: "pi_1", ...fields });
const intent = (fields = {}) =>
  stripe("payment_intent.updated", {
    ...money,
    id: "pi_1",
    object: "payment_intent",
    latest_charge: "ch_1",
    ...fields,
  });
const about = (object: string, status: string, id = "x_1") =>
  stripe(`${object}.updated`, { ...money, id, object, charge: "ch_1", status });
const invoice = (amount_paid: number) =>
  stripe("invoice.paid", { id: "in_1", object: "invoice", currency: "gbp", amount_paid });
const komoju = (status: string, fields = {}) =>
  deskEvent(
    "komoju",
    komojuEvent({
      data: {
        id: "pay1",
        resource: "payment",
        status,
        amount: 1000,
        total: 1100,
        currency: "JPY",
        ...fields,
      },
    }),
  );

const refunded = charge({ amount_refunded: 1500, refunded: true });
const declined = intent({ status: "requires_payment_method", last_payment_error: { charge: "ch_1" } });
const awaiting = intent({ status: "requires_action", latest_charge: null });
const konbini = { payment_details: { type: "konbini" } };

const paymentsOf = (oldestFirst) => providerOf(oldestFirst[0].row).summarize(oldestFirst).payments;
const wordsOf = (badges) => badges.map(({ summary }) => summary).join(", ");

test.each([
  ["one payment's many events", [charge(), intent(), invoice(1500)], ["ch_1 £15.00 Paid"]],
  [
    "a real double charge",
    [charge(), charge({ id: "ch_2", payment_intent: "pi_2" })],
    ["ch_1 £15.00 Paid", "ch_2 £15.00 Paid"],
  ],
  [
    "a decline and its retry",
    [
      charge({ status: "failed", captured: false }),
      declined,
      charge({ id: "ch_2" }),
      intent({ latest_charge: "ch_2" }),
    ],
    ["ch_1 £15.00 Failed", "ch_2 £15.00 Paid"],
  ],
  ["an intent that nobody tried", [intent({ status: "requires_payment_method", latest_charge: null })], []],
  ["a voucher", [awaiting], ["pi_1 £15.00 Awaiting payment"]],
  ["a paid voucher", [awaiting, charge()], ["ch_1 £15.00 Paid"]],
  ["a hold", [charge({ captured: false })], ["ch_1 £15.00 Authorized, not yet charged"]],
  ["a released hold", [charge({ captured: false, refunded: true })], ["ch_1 £15.00 Canceled"]],
  ["a partial capture", [charge({ amount_captured: 600 })], ["ch_1 £6.00 Paid"]],
  ["a refund", [refunded, about("refund", "succeeded"), intent()], ["ch_1 £15.00 Refunded in full"]],
  ["a partial refund", [charge({ amount_refunded: 500 })], ["ch_1 £15.00 Paid, £5.00 refunded"]],
  ["a failed refund", [refunded, about("refund", "failed")], ["ch_1 £15.00 Paid, Refund of £15.00 failed"]],
  [
    "a refund made again",
    [about("refund", "failed"), about("refund", "succeeded", "x_2"), refunded],
    ["ch_1 £15.00 Refunded in full, Refund of £15.00 failed"],
  ],
  ["a dispute", [charge(), about("dispute", "under_review")], ["ch_1 £15.00 Paid, Dispute under review"]],
  ["a lost dispute", [charge(), about("dispute", "lost")], ["ch_1 £15.00 Dispute lost"]],
  ["a won dispute", [about("dispute", "won"), charge({ disputed: true })], ["ch_1 £15.00 Paid, Dispute won"]],
  ["no charge events", [intent(), about("refund", "succeeded")], ["ch_1 £15.00 Refunded in full"]],
  ["an unpaid konbini order", [komoju("authorized", konbini)], ["pay1 ¥1,100 Awaiting payment"]],
  ["a paid one", [komoju("authorized", konbini), komoju("captured", konbini)], ["pay1 ¥1,100 Paid"]],
  ["a KOMOJU hold", [komoju("authorized")], ["pay1 ¥1,100 Authorized, not yet charged"]],
  [
    "a KOMOJU refund of all but the tax",
    [komoju("refunded", { amount_refunded: 1000 })],
    ["pay1 ¥1,100 Paid, ¥1,000 refunded"],
  ],
  [
    "a chargeback",
    [komoju("refunded", { amount_refunded: 1100, refunds: [{ chargeback: true, amount: 1100 }] })],
    ["pay1 ¥1,100 Dispute lost"],
  ],
])("lists each payment once, as it stands: %s", (_, events, expected) => {
  const lines = paymentsOf(events).map(
    (payment) => `${payment.id} ${paymentAmount(payment)?.text} ${wordsOf(paymentBadges(payment))}`,
  );
  expect(lines.sort()).toEqual(expected);
});

test("a payment is dated by when it was made, not by its refund", () => {
  const events = [charge({ id: "ch_2", created: 172_800 }), charge({ created: 86_400, refunded: true })];
  expect(
    paymentsOf(events)
      .map(({ created }) => created)
      .sort()
      .reverse(),
  ).toEqual(["1970-01-03T00:00:00.000Z", "1970-01-02T00:00:00.000Z"]);
});

test.each([
  [[about("refund", "failed"), refunded], "Refunded in full"],
  [[refunded, intent()], "Refunded in full"],
  [[refunded, about("refund", "failed")], "Refund failed"],
  [[charge(), about("dispute", "lost")], "Dispute lost"],
  [[about("dispute", "won"), charge({ disputed: true })], "Paid, Dispute won"],
])("a payment's current state takes in what its events add: %#", (oldestFirst, expected) => {
  expect(wordsOf(standingOf(oldestFirst.map((event) => linksOf(event).report()).reverse()))).toBe(expected);
});

test("a deadline is given only while it matters, beside the numbers for the till", () => {
  const told = (event) => factsOf(event).particulars.map(({ label, value }) => `${label}: ${value}`);
  const slip = {
    payment_deadline: "2027-03-13T23:59:59+09:00",
    payment_details: { type: "konbini", store: "seven-eleven", receipt: "785", confirmation_code: null },
  };
  const numbers = ["Store: 7-Eleven", "Receipt number: 785"];
  expect(told(komoju("authorized", slip))).toEqual(["Pay by: 2027-03-13T14:59:59.000Z", ...numbers]);
  expect(told(komoju("captured", slip))).toEqual(numbers);

  const stores = { lawson: { payment_code: "123", confirmation_number: "456" }, ministop: null };
  const next_action = {
    type: "konbini_display_details",
    konbini_display_details: { expires_at: 60, stores },
  };
  expect(told(intent({ next_action }))).toEqual([
    "Pay by: 1970-01-01T00:01:00.000Z",
    "Lawson code: 123, confirmation 456",
  ]);
});
