import fc from "fast-check";
import { expect, test } from "vitest";
import { spellText } from "@/lib/model/summary/dated-text";
import { tellStory, wholeSteps } from "./story";

const at = (seconds: number) => new Date(Date.UTC(2027, 2, 10, 12, 0, seconds)).toISOString();
const sum = (text: string) => ({ minor: Number(text.replace(/\D/g, "")), currency: "GBP", text });

function step(seconds, topic, objectId, fields = {}) {
  return {
    id: `evt_${objectId}_${seconds}`,
    account: "stripe",
    context: null,
    livemode: true,
    created: at(seconds),
    summary: `About ${objectId}`,
    tone: "neutral",
    topic,
    object: { id: objectId, type: topic },
    customer: { id: "cus_1" },
    amount: sum("£199.00"),
    changes: [],
    belongsTo: [],
    payment: null,
    ...fields,
  };
}
const charge = (seconds, id, tone, fields = {}) =>
  step(seconds, "payment", id, { tone, payment: { id, intentId: `pi_${id}`, toldBy: "payment" }, ...fields });
const storyOf = (oldestFirst, lists = undefined) => tellStory(oldestFirst.toReversed(), lists);
const sizesOf = (story) => story.map(({ events }) => events.length);

const RENEWAL = [
  step(-3600, "invoice", "in_1", { belongsTo: ["sub_1"] }),
  step(0, "invoice", "in_1", { belongsTo: ["sub_1"] }),
  charge(1, "ch_1", "failure"),
  step(2, "invoice", "in_1", { tone: "failure", belongsTo: ["sub_1"] }),
  step(3, "subscription", "sub_1", { tone: "attention", summary: "Subscription is now past due" }),
];

test("a failed renewal is one step, with its reason and its next attempt", () => {
  const story = storyOf(RENEWAL, {
    payments: [{ id: "ch_1", method: "Visa 4242", last4: "4242", failure: { text: "insufficient funds" } }],
    invoices: [{ id: "in_1", purpose: "renewal", failedAt: at(2), nextAttempt: "2027-03-13T12:00:00Z" }],
    subscriptions: [],
  });
  expect(story).toMatchObject([
    { title: "Renewal failed: insufficient funds", amount: "£199.00", tone: "failure" },
  ]);
  expect(spellText(story[0].detail, "UTC")).toBe(
    "On Visa 4242. Subscription is now past due. Next attempt on Mar 13, 2027.",
  );
  expect(story[0].events).toEqual(RENEWAL.toReversed());
});

test.each([
  ["two payments in one second", [charge(0, "ch_1", "success"), charge(0, "ch_2", "success")]],
  ["a decline and its retry", [charge(0, "ch_1", "failure"), charge(5, "ch_2", "success")]],
  [
    "a payment and its refund",
    [charge(0, "ch_1", "success"), step(5, "refund", "re_1", { belongsTo: ["ch_1"] })],
  ],
  ["two modes", [step(0, "invoice", "in_1"), step(1, "invoice", "in_1", { livemode: false })]],
  [
    "two customers",
    [step(0, "invoice", "in_1"), charge(1, "ch_1", "success", { customer: { id: "cus_2" } })],
  ],
  ["a mere mention", [step(0, "invoice", "in_1"), charge(1, "ch_1", "success", { onlyMentions: true })]],
  ["a long pause", [charge(0, "ch_1", "neutral"), charge(600, "ch_1", "success")]],
])("%s stay two steps", (_, events) => {
  expect(sizesOf(storyOf(events))).toEqual([1, 1]);
});

test("a plan's change does not hide what became of its invoice", () => {
  const events = [
    step(0, "invoice", "in_1", { summary: "Invoice voided" }),
    step(0, "subscription", "sub_1"),
  ];
  expect(storyOf(events)).toMatchObject([
    { title: "About sub_1", detail: ["Invoice voided."], amount: null },
  ]);
});

test("a refund shows once, as money that went back", () => {
  const payment = { id: "ch_1", intentId: "pi_1" };
  const events = [
    step(0, "refund", "re_1", { payment: { ...payment, toldBy: "refund" } }),
    step(1, "refund", "ch_1", { payment: { ...payment, toldBy: "payment" } }),
  ];
  const refunds = [
    { id: "re_1", status: "succeeded", created: at(0), amount: sum("£15.00"), destination: "Visa 4242" },
  ];
  const lists = { payments: [{ id: "ch_1", refunds }], invoices: [], subscriptions: [] };
  expect(storyOf(events, lists)).toMatchObject([{ amount: "−£15.00", detail: ["To Visa 4242."] }]);
});

test("a happening that a page cuts through waits for the next page", () => {
  const events = [...RENEWAL, charge(90_000, "ch_2", "success")];
  for (const first of [1, 2, 3, 4])
    expect(sizesOf(wholeSteps(storyOf(events.slice(first)), events[first].created))).toEqual([1]);
  expect(sizesOf(wholeSteps(storyOf(events), at(-86_400)))).toEqual([1, 5]);
});

test("a page with nothing but a cut happening still shows it", () => {
  expect(sizesOf(wholeSteps(storyOf(RENEWAL.slice(2)), at(1)))).toEqual([3]);
});

test("every event is in exactly one step", () => {
  const anyEvent = fc.tuple(
    fc.nat(400),
    fc.constantFrom("payment", "refund", "dispute", "invoice", "subscription", "setup", "other"),
    fc.constantFrom("a", "b", "c"),
    fc.constantFrom("success", "failure", "attention", "neutral"),
  );
  const check = fc.property(fc.array(anyEvent, { maxLength: 30 }), (drawn) => {
    const events = drawn
      .sort(([a], [b]) => a - b)
      .map(([seconds, topic, id, tone], index) => step(seconds, topic, id, { tone, id: `evt_${index}` }));
    const told = storyOf(events).flatMap((own) => own.events.map(({ id }) => id));
    expect(told.sort()).toEqual(events.map(({ id }) => id).sort());
  });
  fc.assert(check, { seed: 7, numRuns: 100 });
});
