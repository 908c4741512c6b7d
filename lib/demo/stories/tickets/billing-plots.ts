import { meterReport } from "@/lib/demo/samples";
import {
  type Invoice,
  type Item,
  itemsOf,
  newInvoice,
  newItem,
  newSubscription,
} from "@/lib/demo/stories/billing-objects";
import {
  FOUNDED_MS,
  METERS,
  type Plan,
  priceOf,
  productOf,
  SCALE,
  STARTER,
  TEAM,
} from "@/lib/demo/stories/catalog";
import { collect, failToCollect, NO_FUNDS } from "@/lib/demo/stories/payments";
import type { Story } from "@/lib/demo/stories/story";
import {
  attempted,
  end,
  finalize,
  markPaid,
  type Subscriber,
  UPDATED,
} from "@/lib/demo/stories/subscriptions";
import { ROUNDS, TICKETS } from "@/lib/demo/stories/tickets";
import { DAY_MS, HOUR_MS, unixSeconds } from "@/lib/demo/wire";
import { type Cast, castOf, type TicketPlot } from "./cast";
import { retriesOf, type Round, type Rounds } from "./rounds";

type Price = Item["price"];
type Period = Pick<Round, "startMs" | "endMs">;

const LOW_USAGE = 1000;
const USUAL_USAGE = 4000;

function subscriberOf(
  story: Story,
  cast: Cast,
  price: Price,
  period: Period,
  invoicesSoFar: number,
): Subscriber {
  const item = story.put({
    ...cast.item,
    price: story.put(price),
    current_period_start: unixSeconds(period.startMs),
    current_period_end: unixSeconds(period.endMs),
  });
  return {
    ...cast,
    item,
    subscription: newSubscription(cast.customer, cast.card, item, "active"),
    invoicesSoFar,
  };
}

/** How many rounds the company has seen, which numbers a customer's invoices. */
const roundsSoFar = (rounds: Rounds, { number }: Round) => number - rounds(FOUNDED_MS).number;

const draftOf = (story: Story, { customer, item }: Subscriber, reason: string) => ({
  ...newInvoice(story, customer, item, reason, story.id("in")),
  created: story.nowSeconds,
});

const bill = (story: Story, subscriber: Subscriber, draft: Invoice) =>
  finalize(story, story.v1("invoice.created", draft), subscriber, "Subscription update");

function billAndCollect(story: Story, subscriber: Subscriber, draft: Invoice) {
  const { invoice, intent } = bill(story, subscriber, draft);
  collect(story, intent, subscriber.card);
  markPaid(story, invoice, intent);
}

/** Starts the subscriber's period, and gives the draft of its invoice. */
function renew(story: Story, subscriber: Subscriber) {
  const draft = draftOf(story, subscriber, "subscription_cycle");
  const subscription = story.v1(UPDATED, { ...subscriber.subscription, latest_invoice: draft.id });
  return { draft, subscription };
}

/** A month can outlast Stripe's list of events, so something touches the subscription halfway. */
function touchHalfway(story: Story, subscription: Subscriber["subscription"], { startMs }: Period) {
  story.at(startMs + 15 * DAY_MS);
  story.update(UPDATED, subscription, { description: "Lantern workspace" });
}

function everyWeeks(plan: Plan, weeks: number): Price {
  const price = priceOf(plan, "usd");
  return {
    ...price,
    id: price.id.replace("Monthly", `Weeks${weeks}`),
    lookup_key: price.lookup_key.replace("monthly", `weeks_${weeks}`),
    recurring: { ...price.recurring, interval: "week", interval_count: weeks },
  };
}

/** Puts other lines in the place of a draft's one. */
function withLines(draft: Invoice, lines: Invoice["lines"]["data"]): Invoice {
  const total = lines.reduce((sum, { amount }) => sum + amount, 0);
  const data = lines.map((line) => ({ ...line, subtotal: line.amount }));
  return {
    ...draft,
    lines: { ...draft.lines, data },
    subtotal: total,
    total,
    amount_due: total,
    amount_remaining: total,
  };
}

export const declined: TicketPlot = (story, round) => {
  const cast = castOf(story, TICKETS.declined, "gbp");
  story.at(round.startMs);
  const subscriber = subscriberOf(
    story,
    cast,
    priceOf(SCALE, "gbp"),
    round,
    roundsSoFar(ROUNDS.declined, round),
  );
  const { draft, subscription } = renew(story, subscriber);
  const { invoice, intent } = bill(story, subscriber, draft);
  const pastDue = { ...subscription, status: "past_due" };
  let unpaid: Invoice = invoice;
  for (const [index, retryMs] of retriesOf(round).entries()) {
    failToCollect(story, intent, cast.card, NO_FUNDS);
    unpaid = attempted(unpaid);
    story.v1("invoice.payment_failed", { ...unpaid, next_payment_attempt: unixSeconds(retryMs) });
    if (index === 0) story.v1(UPDATED, pastDue, { status: "active" });
    if (index === 2) touchHalfway(story, pastDue, round);
    story.at(retryMs);
  }
  // Written off just before the next renewal, so that only one invoice is ever open.
  const status_transitions = { ...unpaid.status_transitions, voided_at: story.nowSeconds };
  story.v1("invoice.voided", { ...unpaid, auto_advance: false, status: "void", status_transitions });
};

export const renewing: TicketPlot = (story, round) => {
  const cast = castOf(story, TICKETS.renewing, "usd");
  story.at(round.startMs);
  const subscriber = subscriberOf(
    story,
    cast,
    priceOf(TEAM, "usd"),
    round,
    roundsSoFar(ROUNDS.renewing, round),
  );
  const { draft, subscription } = renew(story, subscriber);
  billAndCollect(story, subscriber, draft);
  touchHalfway(story, subscription, round);
};

/** Someone who buys one month at a time. */
export const ending: TicketPlot = (story, round) => {
  const cast = castOf(story, TICKETS.ending, "gbp");
  story.at(round.startMs);
  const item = { ...newItem(story, cast.customer, STARTER, story.nowSeconds), created: story.nowSeconds };
  const subscriber = subscriberOf(
    story,
    { ...cast, item },
    item.price,
    round,
    roundsSoFar(ROUNDS.ending, round),
  );
  story.v1("customer.subscription.created", subscriber.subscription);
  billAndCollect(story, subscriber, draftOf(story, subscriber, "subscription_create"));
  const leaving = story.update(UPDATED, subscriber.subscription, {
    cancel_at: unixSeconds(round.endMs),
    cancel_at_period_end: true,
    canceled_at: story.nowSeconds,
    cancellation_details: { comment: null, feedback: "unused", reason: "cancellation_requested" },
  });
  touchHalfway(story, leaving, round);
  story.at(round.endMs);
  end(story, leaving);
};

/** Upgrades with three of the period's four weeks left, and goes back to Starter when it renews. */
export const upgrade: TicketPlot = (story, round) => {
  const cast = castOf(story, TICKETS.upgrade, "usd");
  const [starter, team] = [everyWeeks(STARTER, 4), everyWeeks(TEAM, 4)];
  const period = { startMs: round.startMs - 7 * DAY_MS, endMs: round.endMs - 7 * DAY_MS };
  const invoicesSoFar = 2 * roundsSoFar(ROUNDS.upgrade, round);
  story.at(round.startMs);
  const before = subscriberOf(story, cast, starter, period, invoicesSoFar);
  const after = subscriberOf(story, cast, team, period, invoicesSoFar);
  story.callApi();
  story.update(UPDATED, before.subscription, { items: itemsOf(after.item) });

  const draft = draftOf(story, after, "subscription_update");
  const prorated = (price: Price, sign: number, words: string) =>
    draft.lines.data.map((line) => ({
      ...line,
      id: story.id("il"),
      amount: (sign * price.unit_amount * 3) / 4,
      description: `${words} on Lantern ${price.nickname}`,
      parent: {
        ...line.parent,
        subscription_item_details: { ...line.parent.subscription_item_details, proration: true },
      },
      period: { ...line.period, start: story.nowSeconds },
      pricing: { ...line.pricing, price_details: { price: price.id, product: price.product } },
    }));
  const lined = withLines(draft, [
    ...prorated(starter, -1, "Unused time"),
    ...prorated(team, 1, "Remaining time"),
  ]);
  const discount = lined.subtotal / 10;
  const taxable = lined.subtotal - discount;
  const tax = Math.round(taxable * 0.08);
  const credit = 500;
  const adjustments: object = {
    ending_balance: 0,
    total_discount_amounts: [{ amount: discount, discount: "di_1DemoTenPercentOff" }],
    total_taxes: [
      { amount: tax, tax_behavior: "exclusive", taxable_amount: taxable, type: "tax_rate_details" },
    ],
  };
  const due = taxable + tax - credit;
  billAndCollect(story, after, {
    ...lined,
    ...adjustments,
    starting_balance: -credit,
    total: taxable + tax,
    amount_due: due,
    amount_remaining: due,
  });

  story.at(period.endMs);
  const next = { startMs: period.endMs, endMs: period.endMs + 28 * DAY_MS };
  const renewed = subscriberOf(story, cast, starter, next, invoicesSoFar + 1);
  const renewal = draftOf(story, renewed, "subscription_cycle");
  story.update(UPDATED, after.subscription, { items: itemsOf(renewed.item), latest_invoice: renewal.id });
  billAndCollect(story, renewed, renewal);
};

/** A week of usage, of which the meter rejects most on three days, and then its invoice. */
export const lowUsage: TicketPlot = (story, round) => {
  const { acceptedByDay, meterId, plan: name } = TICKETS.lowUsage;
  const cast = castOf(story, TICKETS.lowUsage, "usd");
  const plan = { name: "Renders", amounts: { usd: 1, eur: 1, gbp: 1, jpy: 1 } };
  story.put(productOf(plan));
  const weekly = everyWeeks(plan, 1);
  const price = {
    ...weekly,
    nickname: name,
    recurring: { ...weekly.recurring, meter: meterId, usage_type: "metered" },
  };

  for (const [day, accepted] of acceptedByDay.entries()) {
    story.at(round.startMs + day * DAY_MS + 10 * HOUR_MS);
    story.use(METERS.renders.id, cast.customer.id, accepted);
    if (accepted >= LOW_USAGE) continue;
    const samples = Array.from({ length: 5 }, () => ({
      message: `Value "${story.between(80, 120)} renders" for customer ${cast.customer.id} is not a number.`,
      identifier: story.uuid(),
    }));
    const errors = [
      { code: "meter_event_invalid_value", count: Math.round((USUAL_USAGE - accepted) / 100), samples },
    ];
    story.emit(
      "stripe-v2",
      meterReport({ id: story.id("evt_test", 46), createdMs: story.nowMs, meterId, errors }),
    );
  }

  story.at(round.endMs);
  const next = ROUNDS.lowUsage(round.endMs);
  const subscriber = subscriberOf(story, cast, price, next, roundsSoFar(ROUNDS.lowUsage, round));
  const { draft } = renew(story, subscriber);
  const quantity = acceptedByDay.reduce((sum, value) => sum + value, 0);
  const period = { start: unixSeconds(round.startMs), end: unixSeconds(round.endMs) };
  const description = `${quantity.toLocaleString("en-US")} × ${name} (at $0.01 each)`;
  const lines = draft.lines.data.map((line) => ({
    ...line,
    amount: quantity * price.unit_amount,
    description,
    period,
    quantity,
  }));
  billAndCollect(story, subscriber, { ...withLines(draft, lines), period_start: period.start });
};
