import { expect, test } from "vitest";
import { attentionNotes } from "@/lib/model/summary/attention";
import { RULES } from "@/lib/providers/registry";
import { eventTicket, subjectTicket } from "./ticket-text";

const LINK = "https://desk.example/objects/cus_1";
const NOW_MS = Date.UTC(2027, 2, 11);
const optionsFor = (audience) => ({
  audience,
  zone: "Asia/Tokyo",
  link: LINK,
  rules: RULES.text,
  nowMs: NOW_MS,
});
const amount = { minor: 4900, currency: "EUR", text: "€49.00" };
const PAYMENT = {
  id: "ch_1",
  created: "2027-03-10T16:00:00.000Z",
  status: "paid",
  amount,
  taken: amount,
  method: "Visa 4242",
  last4: "4242",
  particulars: [],
  refunds: [],
};
const STOLEN = {
  ...PAYMENT,
  status: "failed",
  taken: null,
  failure: { text: "stolen card", forCustomer: null, isFinal: true },
};

function summaryOf(payments, fields = {}) {
  const lists = { payments, invoices: [], subscriptions: [] };
  const customers = [{ id: "cus_1", name: "Ada Lane", emails: ["ada@example.com", "old@example.com"] }];
  return {
    kind: "person",
    complete: true,
    customers,
    guests: [],
    attention: attentionNotes(lists, NOW_MS),
    ...lists,
    ...fields,
  };
}

test("staff get who it is, the real reason, the ids and the link", () => {
  expect(subjectTicket(summaryOf([STOLEN]), optionsFor("staff")).split("\n")).toEqual([
    "Customer: Ada Lane, ada@example.com, was old@example.com, cus_1",
    "The payment of €49.00 failed. Visa 4242 was declined on Mar 11, 2027: stolen card. The bank says not to try this card again.",
    "Payment: €49.00, Failed, stolen card, Visa 4242, ch_1, tried Mar 11, 2027.",
    LINK,
  ]);
});

test("a customer is told only that a stolen card was declined, for a person as for an event", () => {
  const summary = summaryOf([STOLEN]);
  const lines = [
    "The payment of €49.00 failed. Visa 4242 was declined on Mar 11, 2027.",
    "Payment: €49.00, Failed, declined, Visa 4242, tried Mar 11, 2027.",
  ];
  expect(subjectTicket(summary, optionsFor("customer")).split("\n")).toEqual(lines);
  expect(
    eventTicket({ summary: "Card declined: stolen card" }, summary, optionsFor("customer")).split("\n"),
  ).toEqual(lines);
});

test("a dispute's reason and deadline are not for the customer", () => {
  const dispute = { id: "dp_1", state: "needs_answer", reason: "fraud", dueBy: "2027-03-20T14:59:00Z" };
  const summary = summaryOf([{ ...PAYMENT, dispute }]);
  expect(subjectTicket(summary, optionsFor("staff"))).toContain("Answer by Mar 20, 2027, 23:59 UTC+9.");
  expect(subjectTicket(summary, optionsFor("customer"))).not.toMatch(/fraud|Mar 20|dp_1/);
});

test.each(["staff", "customer"])(
  "%s: a refund has its reference, outside text is disarmed, and a gap is named",
  (audience) => {
    const refunds = [
      { status: "succeeded", created: PAYMENT.created, amount, destination: "Visa 4242", reference: "7492" },
    ];
    const summary = summaryOf([{ ...PAYMENT, refunds, order: "\u202e<!here>" }], { complete: false });
    const text = subjectTicket(summary, optionsFor(audience));
    expect(text).toContain("- €49.00 refunded to Visa 4242 on Mar 11, 2027. Bank reference: 7492.");
    expect(text).toContain("order ‹!here›");
    expect(text).toMatch(/may be incomplete|may not be the full history/);
  },
);

test("with no payment or plan there is nothing to tell a customer, even of a gap", () => {
  for (const complete of [true, false])
    expect(subjectTicket(summaryOf([], { complete }), optionsFor("customer"))).toBe("");
});
