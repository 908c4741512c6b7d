import { expect, test } from "vitest";
import { deskEvent } from "@/e2e/support/archive-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { lacksCharges, listPayments } from "@/lib/model/events/timeline";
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
const about = (object: string, status: string) =>
  stripe(`${object}.updated`, { ...money, id: "x_1", object, charge: "ch_1", status });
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

const stepsOf = (oldestFirst) =>
  oldestFirst.map((event) => ({ ...event.row, payment: linksOf(event).report() })).reverse();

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
  ["a partial capture", [charge({ amount_captured: 600 })], ["ch_1 £6.00 Paid: £6.00 of £15.00 authorized"]],
  ["a refund", [refunded, about("refund", "succeeded"), intent()], ["ch_1 £15.00 Refunded in full"]],
  ["a partial refund", [charge({ amount_refunded: 500 })], ["ch_1 £15.00 Partly refunded: £5.00 of £15.00"]],
  ["a failed refund", [refunded, about("refund", "failed")], ["ch_1 £15.00 Refund failed"]],
  ["a refund made again", [about("refund", "failed"), refunded], ["ch_1 £15.00 Refunded in full"]],
  ["a dispute", [charge(), about("dispute", "under_review")], ["ch_1 £15.00 Disputed"]],
  ["a lost dispute", [charge(), about("dispute", "lost")], ["ch_1 £15.00 Dispute lost"]],
  ["a won dispute", [about("dispute", "won"), charge({ disputed: true })], ["ch_1 £15.00 Paid, Dispute won"]],
  ["no charge events", [intent(), about("refund", "succeeded")], ["ch_1 £15.00 Refund issued: £15.00"]],
  ["an unpaid konbini order", [komoju("authorized", konbini)], ["pay1 ¥1,100 Awaiting payment"]],
  ["a paid one", [komoju("authorized", konbini), komoju("captured", konbini)], ["pay1 ¥1,100 Paid"]],
  ["a KOMOJU hold", [komoju("authorized")], ["pay1 ¥1,100 Authorized, not yet charged"]],
  [
    "a KOMOJU refund of all but the tax",
    [komoju("refunded", { amount_refunded: 1000 })],
    ["pay1 ¥1,100 Partly refunded: ¥1,000 of ¥1,100"],
  ],
  [
    "a chargeback",
    [komoju("refunded", { amount_refunded: 1100, refunds: [{ chargeback: true }] })],
    ["pay1 ¥1,100 Charged back"],
  ],
])("lists each payment once, as it stands: %s", (_, events, expected) => {
  const lines = listPayments(stepsOf(events)).map(
    ({ id, amount, standing }) =>
      `${id} ${amount?.text} ${standing.map(({ summary }) => summary).join(", ")}`,
  );
  expect(lines.sort()).toEqual(expected);
});

test("a payment is dated by when it was made, not by its refund", () => {
  const events = [charge({ id: "ch_2", created: 172_800 }), charge({ created: 86_400, refunded: true })];
  expect(listPayments(stepsOf(events)).map(({ created }) => created)).toEqual([
    "1970-01-03T00:00:00.000Z",
    "1970-01-02T00:00:00.000Z",
  ]);
});

test.each([
  ["an intent alone", [intent()], true],
  ["an invoice alone", [invoice(1500)], true],
  ["an invoice beside another account's payment", [invoice(1500), komoju("captured")], true],
  ["an invoice of nothing", [invoice(0)], false],
  ["a voucher", [awaiting], false],
  ["all of a payment's events", [charge(), intent(), invoice(1500)], false],
])("tells whether charge events are missing: %s", (_, events, expected) => {
  expect(lacksCharges(stepsOf(events))).toBe(expected);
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
