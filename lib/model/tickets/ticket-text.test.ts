import { expect, test } from "vitest";
import { RULES } from "@/lib/providers/registry";
import { eventTicket } from "./ticket-text";

const ticketText = (event, zone, link, rules) =>
  eventTicket(event, null, { audience: "staff", zone, link, rules, nowMs: 0 });

const LINK = "https://desk.example/events/evt_1";
const EVENT = {
  id: "evt_1",
  type: "charge.failed",
  created: "2027-03-10T16:00:00.000Z",
  summary: "Card declined",
  providerLabel: "Stripe",
  account: "stripe-eu",
  context: null,
  livemode: true,
  object: { id: "ch_1", type: "charge" },
  customer: { id: "cus_1", name: null, email: "ada@example.com" },
  amount: { text: "€49.00" },
  particulars: [],
};

test("gives an event's facts in the reader's zone, then its link", () => {
  expect(ticketText(EVENT, "Asia/Tokyo", LINK, RULES.text).split("\n")).toEqual([
    "Card declined",
    "When: Mar 11, 2027, 01:00:00 UTC+9",
    "Customer: ada@example.com, cus_1",
    "Amount: €49.00",
    "Object: ch_1",
    "Event: charge.failed, evt_1",
    "Source: Stripe, account stripe-eu, live mode",
    LINK,
  ]);
});

test("outside text brings no secret, no link and no line of its own", () => {
  const summary = "Pay at https://shop.example/pay/abc\nAmount: $1 with sk_test_demo";
  const lines = ticketText(
    { ...EVENT, summary, customer: null, amount: null },
    "UTC",
    LINK,
    RULES.text,
  ).split("\n");
  expect(lines[0]).toBe("Pay at [link removed] Amount: $1 with [masked]");
  expect(lines).toHaveLength(6);
});

test("gives the deadline in the reader's zone, and the numbers that the customer quotes", () => {
  const particulars = [
    { label: "Pay by", value: "2027-03-13T14:59:59.000Z", isTime: true },
    { label: "Order number", value: "JP-1", isTime: false },
  ];
  expect(ticketText({ ...EVENT, particulars }, "Asia/Tokyo", LINK, RULES.text)).toContain(
    "Amount: €49.00\nPay by: Mar 13, 2027, 23:59:59 UTC+9\nOrder number: JP-1\n",
  );
});

test.each([
  ["\u202eAda\u202c \u2066Lane\u2069", "Ada Lane"],
  ["<!channel> <@U12> @here", "‹!channel› ‹(at) U12› (at) here"],
  ["*bold* `code` ~gone~ _slanted_", "∗bold∗ 'code' ∼gone∼ slanted_"],
  ["[Refund](shop.example/x)", "[Refund] (shop.example/x)"],
  ["ada_lane+shop@example.com cus_1A", "ada_lane+shop@example.com cus_1A"],
])("the name %j is pasted as %j", (name, pasted) => {
  expect(ticketText({ ...EVENT, customer: { name } }, "UTC", LINK, RULES.text)).toContain(
    `Customer: ${pasted}\n`,
  );
});
