import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { settleDestination } from "@/lib/server/settle-destination";
import { summarize } from "./summaries";
import { Timelines } from "./timelines";

const START_MS = Math.floor(Date.now() / 1000) * 1000 - 86_400_000;
const WEBHOOK = { fetched: false, order: "oldest-first" };

let minute = 0;
/** Each event is a minute after the one before, unless it names its own. Its id is its object's with the action. */
function stripe(type, object, { previous = undefined, at = ++minute, ...fields } = {}) {
  const kind = type.replace(/^(customer\.(?=subscription)|charge\.(?=dispute))/, "").replace(/\.[^.]+$/, "");
  return v1Event({
    id: `evt_${object.id}_${type.split(".").at(-1)}`,
    type,
    createdMs: START_MS + at * 60_000,
    data: { object: { object: kind, currency: "usd", ...object }, previous_attributes: previous },
    ...fields,
  });
}
const komoju = (id, status, external_order_num, fields = {}) =>
  komojuEvent({
    id: `e${id}`,
    type: `payment.${status}`,
    createdMs: START_MS + ++minute * 60_000,
    data: { id, resource: "payment", status, total: 5000, currency: "JPY", external_order_num, ...fields },
  });
const sourceOf = (event) => (event.resource ? "komoju" : "stripe-v1");
const idsOf = (events) => events.map(({ id }) => id).sort();

const BASIL = {
  person: [
    stripe("customer.created", { id: "cus_Ada", email: "Old@example.com", name: "Ada Lane" }),
    stripe(
      "customer.updated",
      { id: "cus_Ada", email: "ada@example.com", name: "Ada Lane" },
      { previous: { email: "Old@example.com" } },
    ),
  ],
  plan: [
    stripe("customer.subscription.created", { id: "sub_A", customer: "cus_Ada", plan: { id: "price_T" } }),
  ],
  invoice: [
    stripe("charge.succeeded", { id: "ch_A", payment_intent: "pi_A", amount: 900, status: "succeeded" }),
    stripe("invoice.paid", {
      id: "in_A",
      number: "AB12-0001",
      customer: "cus_Ada",
      parent: { subscription_details: { subscription: "sub_A" } },
    }),
    stripe("invoice_payment.paid", {
      id: "inpay_A",
      invoice: "in_A",
      payment: { type: "payment_intent", payment_intent: "pi_A" },
    }),
    stripe("refund.created", { id: "re_A", charge: "ch_A", amount: 900, status: "succeeded" }),
  ],
};
const BEFORE_BASIL = [
  stripe("customer.created", { id: "cus_Ada2", email: "ada@example.com" }),
  stripe("invoice.paid", { id: "in_B", customer: "cus_Ada2", subscription: "sub_B", charge: "ch_B" }),
  stripe("charge.dispute.created", { id: "dp_B", charge: "ch_B", status: "needs_response" }),
];
const GUEST = [
  stripe("payment_intent.created", { id: "pi_G" }),
  stripe("charge.succeeded", {
    id: "ch_G",
    payment_intent: "pi_G",
    metadata: { customer_email: "ADA@example.com" },
  }),
  stripe("charge.dispute.closed", { id: "dp_G", charge: "ch_G", status: "lost" }),
];
const OTHERS = [
  stripe("customer.created", { id: "cus_Lin", email: "lin@example.com", name: "Ada Lane" }),
  stripe("customer.subscription.created", { id: "sub_L", customer: "cus_Lin", plan: { id: "price_T" } }),
  stripe("charge.succeeded", { id: "ch_L", customer: "cus_Lin", receipt_email: "ada@example.com" }),
  stripe("charge.succeeded", { id: "ch_R", metadata: { referrer_email: "ada@example.com" } }),
  stripe("refund.created", { id: "re_Live", charge: "ch_A" }, { livemode: true }),
];
const ADA = [...Object.values(BASIL).flat(), ...BEFORE_BASIL, ...GUEST];

/** With `both`, the archive has every other event and is still waiting for its backfill. */
async function deskOf(kind, events) {
  const desk = await archiveDesk(DIALECTS.includes(kind) ? kind : "sqlite");
  const isStored = (_, index) => DIALECTS.includes(kind) || (kind === "both" && index % 2 === 0);
  for (const event of events.filter((event, index) => !isStored(event, index)))
    desk.provider.add(sourceOf(event), [event]);
  await desk.store.add(
    events.filter(isStored).map((event) => deskEvent(sourceOf(event), event)),
    WEBHOOK,
  );
  if (DIALECTS.includes(kind)) await markBackfilled(desk);
  const reader = kind === "live" ? desk.live : desk.reader;
  const timelines = new Timelines(reader);
  const steps = async (id, limit = 100) =>
    (await walk({ list: (filter, page) => timelines.read({ id, kind: null }, filter, page) }, "", limit))
      .rows;
  return {
    ...desk,
    reader,
    timelines,
    steps,
    listed: async (query) => idsOf((await walk(reader, query, 3)).rows),
    summary: (id) => summarize(reader, { id, kind: null }, filterOf()),
  };
}

describe.each(["live", "both", ...DIALECTS])("%s", (kind) => {
  test("an email stands for each customer who has or had it and for guests, and for nobody else", async () => {
    const { listed, summary, reader } = await deskOf(kind, [...ADA, ...OTHERS]);
    expect(await listed("customer=Ada@Example.com")).toEqual(idsOf(ADA));
    expect((await reader.stats(filterOf("customer=ada@example.com"))).total).toBe(ADA.length);
    for (const query of ["customer=old@example.com", "customer=cus_Ada"])
      expect(await listed(query)).toEqual(idsOf(Object.values(BASIL).flat()));
    expect(await listed("customer=cus_Ada2&customer=cus_Lin&type=charge.*")).toEqual([
      "evt_ch_L_succeeded",
      "evt_dp_B_created",
    ]);
    expect(await listed("customer=nobody@example.com")).toEqual([]);
    expect((await summary("old@example.com")).customers).toMatchObject([
      { id: "cus_Ada", account: "stripe", name: "Ada Lane", emails: ["ada@example.com", "old@example.com"] },
    ]);
  });

  test("a subscription, an invoice number and a refund each give their whole story", async () => {
    const { steps, summary } = await deskOf(kind, [...ADA, ...OTHERS]);
    expect(idsOf(await steps("sub_A"))).toEqual(idsOf([...BASIL.plan, ...BASIL.invoice]));
    for (const subject of ["ab12-0001", "in_A", "re_A"]) {
      expect(idsOf(await steps(subject))).toEqual(idsOf(BASIL.invoice));
      expect((await summary(subject)).payments).toMatchObject([
        { id: "ch_A", invoiceId: "in_A", customerId: "cus_Ada", refunded: { minor: 900 } },
      ]);
    }
  });

  test("a row gets from links the customer that its payload lacks", async () => {
    const { reader } = await deskOf(kind, [...ADA, ...OTHERS]);
    const { rows } = await walk(reader, "", 100);
    const customerOf = (id) => rows.find(({ object }) => object.id === id).customer;
    const ada = { id: "cus_Ada", email: "ada@example.com", name: "Ada Lane" };
    expect(["sub_A", "re_A", "dp_G", "re_Live"].map(customerOf)).toEqual([
      ada,
      ada,
      { id: null, email: "ada@example.com", name: null },
      null,
    ]);
  });

  test("a suffix is dropped from an order number only on evidence of the WooCommerce plugin", async () => {
    const desk = await deskOf(kind, [
      komoju("first", "failed", "WC-731-AAA111"),
      komoju("second", "captured", "WC-731-BBB222"),
      komoju("next", "captured", "WC-732-CCC333"),
      komoju("own1", "failed", "SHOP9-DDD444", { metadata: { woocommerce_order_id: "9" } }),
      komoju("own2", "captured", "SHOP9-EEE555", { metadata: { woocommerce_order_id: "9" } }),
      komoju("one", "failed", "ORD-2026-ABC123"),
      komoju("two", "captured", "ORD-2026-XYZ789"),
    ]);
    const attempts = async (id) =>
      (await desk.summary(id)).payments.map((payment) => [payment.id, payment.paidLater?.id]);
    for (const number of ["731", "wc-731-aaa111"])
      expect(await attempts(number)).toEqual([
        ["second", undefined],
        ["first", "second"],
      ]);
    expect(await attempts("first")).toEqual([["first", "second"]]);
    expect(await attempts("9")).toEqual([
      ["own2", undefined],
      ["own1", "own2"],
    ]);
    expect(await attempts("ORD-2026-ABC123")).toEqual([["one", undefined]]);
    const asked = { path: "/events?q=731", value: "731", unsettled: "value" };
    expect(await settleDestination({ events: desk.reader, accounts: [] }, asked)).toBe(
      "/objects/731?kind=order&account=komoju",
    );
  });
});

test("links are the same whatever order events arrive in, and never reach a connected account", async () => {
  const connected = stripe("refund.created", { id: "re_Conn", charge: "ch_A" }, { account: "acct_X" });
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray([...ADA, ...OTHERS, connected], { minLength: ADA.length + OTHERS.length + 1 }),
      async (events) => {
        const { store, listed } = await deskOf("sqlite", []);
        for (const event of events) await store.add([deskEvent("stripe-v1", event)], WEBHOOK);
        expect(await listed("customer=ada@example.com")).toEqual(idsOf(ADA));
      },
    ),
    { numRuns: 5 },
  );
});

test("a plus sign that a link turned into a space still finds the email", () => {
  expect(filterOf("customer=Ada+shop@example.com").customers).toEqual(["ada+shop@example.com"]);
  expect(filterOf("customer=cus_A+ada@example.com").customers).toEqual(["ada@example.com", "cus_A"]);
});

describe("events that share a second", () => {
  const same = (type, object, previous) =>
    stripe(type, { customer: "cus_S", ...object }, { at: 500, previous });
  const HAPPENED = [
    same("customer.subscription.created", { id: "sub_S", status: "incomplete" }),
    same("invoice.finalized", { id: "in_S", status: "open" }),
    same("payment_intent.created", { id: "pi_S", status: "requires_payment_method" }),
    same("charge.succeeded", { id: "ch_S", status: "succeeded", payment_intent: "pi_S" }),
    same("payment_intent.succeeded", { id: "pi_S", status: "succeeded", latest_charge: "ch_S" }),
    same("invoice.paid", { id: "in_S", status: "paid" }),
    same(
      "customer.subscription.updated",
      { id: "sub_S", status: "active", description: "a" },
      { status: "incomplete" },
    ),
    {
      ...same(
        "customer.subscription.updated",
        { id: "sub_S", status: "active", description: "b" },
        { description: "a" },
      ),
      id: "evt_last",
    },
  ];

  test("are told in the order in which they happened, however they arrived and are paged", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(HAPPENED, { minLength: HAPPENED.length }),
        fc.integer({ min: 1, max: 9 }),
        async (events, limit) => {
          const { steps, timelines, summary } = await deskOf("sqlite", events);
          expect((await steps("cus_S", limit)).map(({ id }) => id)).toEqual(
            HAPPENED.map(({ id }) => id).reverse(),
          );
          expect((await timelines.lastKnown("sub_S", filterOf())).asOf.id).toBe("evt_last");
          expect(await summary("cus_S")).toMatchObject({
            invoices: [{ status: "paid" }],
            subscriptions: [{ status: "active" }],
            payments: [{ status: "paid" }],
          });
        },
      ),
      { numRuns: 12 },
    );
  });

  test("keep the order in which the provider listed them", async () => {
    const { store, steps } = await deskOf("sqlite", []);
    await store.add(
      HAPPENED.map((event) => deskEvent("stripe-v1", event)),
      { fetched: true, order: "listed" },
    );
    expect((await steps("cus_S")).map(({ id }) => id)).toEqual(HAPPENED.map(({ id }) => id));
  });
});
