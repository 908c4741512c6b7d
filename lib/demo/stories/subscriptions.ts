import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, unixSeconds } from "@/lib/demo/wire";
import {
  addMonths,
  type Invoice,
  type Item,
  itemsOf,
  newCheckout,
  newInvoice,
  newItem,
  newSubscription,
  type Subscription,
} from "./billing-objects";
import { PLANS, priceOf, SCALE, STARTER, TEAM } from "./catalog";
import { type Card, type Customer, hostedLink, type Intent, newCustomer, newIntent } from "./payment-objects";
import { attachCard, collect, DECLINES, failToCollect, regular } from "./payments";
import { inventPerson } from "./people";
import type { Story } from "./story";

export const UPDATED = "customer.subscription.updated";
const NOTICE_MS = 3 * DAY_MS;
const RETRY_MS = 3 * DAY_MS;

export interface Subscriber {
  customer: Customer;
  card: Card;
  item: Item;
  subscription: Subscription;
  invoicesSoFar: number;
}

/** Someone who has been paying for months, and whose period ends at the given time. */
function longTimeSubscriber(story: Story, periodEndMs: number): Subscriber {
  const periodEnd = unixSeconds(periodEndMs);
  const invoicesSoFar = story.between(2, 14);
  const { customer, card } = regular(story, addMonths(periodEnd, -invoicesSoFar));
  const item = story.put({
    ...newItem(story, customer, story.pick(PLANS), addMonths(periodEnd, -1)),
    current_period_end: periodEnd,
  });
  const subscription = story.put(newSubscription(customer, card, item, "active"));
  return { customer, card, item, subscription, invoicesSoFar };
}

export function finalize(
  story: Story,
  draft: Invoice,
  { customer, invoicesSoFar }: Subscriber,
  description: string,
) {
  const invoice = story.v1("invoice.finalized", {
    ...draft,
    effective_at: story.nowSeconds,
    hosted_invoice_url: hostedLink(story, "invoices"),
    invoice_pdf: `${hostedLink(story, "invoices")}/pdf`,
    number: `${customer.invoice_prefix}-${String(invoicesSoFar + 1).padStart(4, "0")}`,
    status: "open",
    status_transitions: { ...draft.status_transitions, finalized_at: story.nowSeconds },
  });
  const intent = story.v1("payment_intent.created", {
    ...newIntent(story, customer, invoice.amount_due, description),
    payment_details: { customer_reference: null, order_reference: String(invoice.id) },
  });
  return { invoice, intent };
}

export const attempted = (invoice: Invoice) => ({
  ...invoice,
  attempt_count: invoice.attempt_count + 1,
  attempted: true,
});

export function markPaid(story: Story, invoice: Invoice, intent: Intent) {
  story.v1("invoice.paid", {
    ...attempted(invoice),
    amount_paid: invoice.amount_due,
    amount_remaining: 0,
    auto_advance: false,
    status: "paid",
    status_transitions: { ...invoice.status_transitions, paid_at: story.nowSeconds },
  });
  story.v1("invoice_payment.paid", {
    id: story.id("inpay"),
    object: "invoice_payment",
    amount_paid: invoice.amount_due,
    amount_requested: invoice.amount_due,
    created: intent.created,
    currency: invoice.currency,
    invoice: invoice.id,
    is_default: true,
    livemode: false,
    payment: { payment_intent: intent.id, type: "payment_intent" },
    status: "paid",
    status_transitions: { canceled_at: null, paid_at: story.nowSeconds },
  });
}

function changePlan(story: Story, { customer, item, subscription }: Subscriber) {
  const plan = item.price.nickname === TEAM.name ? story.pick([STARTER, SCALE, SCALE]) : TEAM;
  story.callApi();
  const changed = story.put({ ...item, price: priceOf(plan, customer.currency) });
  story.update(UPDATED, subscription, { items: itemsOf(changed) });
}

export function signUp(story: Story) {
  const plan = story.pick([STARTER, STARTER, TEAM, TEAM, SCALE]);
  const customer = story.v1("customer.created", newCustomer(story, inventPerson(story), story.nowSeconds));
  const card = attachCard(story, customer);
  const item = story.put(newItem(story, customer, plan, customer.created));
  const draft = story.v1(
    "invoice.created",
    newInvoice(story, customer, item, "subscription_create", story.id("in")),
  );
  const subscription = { ...newSubscription(customer, card, item, "active"), latest_invoice: draft.id };
  const subscriber = { customer, card, item, subscription, invoicesSoFar: 0 };
  const { invoice, intent } = finalize(story, draft, subscriber, "Subscription creation");
  collect(story, intent, card);
  story.v1("customer.subscription.created", subscription);
  markPaid(story, invoice, intent);
  story.v1("checkout.session.completed", {
    ...newCheckout(story, customer, plan, customer.created - story.between(40, 300)),
    customer: customer.id,
    customer_details: { address: customer.address, email: customer.email, name: customer.name },
    invoice: invoice.id,
    payment_status: "paid",
    status: "complete",
    subscription: subscription.id,
  });
  if (story.chance(0.6)) return;
  story.wait(30 * MINUTE_MS, 10 * DAY_MS);
  changePlan(story, subscriber);
}

export function abandonedCheckout(story: Story) {
  const session = newCheckout(
    story,
    inventPerson(story),
    story.pick(PLANS),
    unixSeconds(story.nowMs - DAY_MS),
  );
  story.v1("checkout.session.expired", { ...session, status: "expired" });
}

/** From the advance notice up to the first attempt to collect. */
function startRenewal(story: Story) {
  const renewsAtMs = story.nowMs + NOTICE_MS;
  const subscriber = longTimeSubscriber(story, renewsAtMs);
  const { customer, card } = subscriber;
  const start = subscriber.item.current_period_end;
  const item = { ...subscriber.item, current_period_start: start, current_period_end: addMonths(start, 1) };
  story.v1("invoice.upcoming", newInvoice(story, customer, item, "upcoming"));
  // A preview has no id, so its thin event has no related object.
  if (story.chance(0.2))
    story.twin(null, { data: { customer: customer.id, subscription: item.subscription } });

  story.wait(renewsAtMs - story.nowMs);
  const draft = story.v1(
    "invoice.created",
    newInvoice(story, customer, item, "subscription_cycle", story.id("in")),
  );
  const changes = { items: itemsOf(story.put(item)), latest_invoice: draft.id };
  const subscription = story.update(UPDATED, subscriber.subscription, changes);
  story.wait(HOUR_MS, HOUR_MS + 90 * SECOND_MS);
  return { customer, card, subscription, ...finalize(story, draft, subscriber, "Subscription update") };
}

export function renewal(story: Story) {
  const { card, invoice, intent } = startRenewal(story);
  collect(story, intent, card);
  markPaid(story, invoice, intent);
}

export function end(story: Story, subscription: Subscription, fields: object = {}) {
  story.v1("customer.subscription.deleted", {
    ...subscription,
    ended_at: story.nowSeconds,
    status: "canceled",
    ...fields,
  });
}

export function failedRenewal(story: Story) {
  const { customer, card, subscription, invoice, intent } = startRenewal(story);
  const decline = story.pick(DECLINES);
  failToCollect(story, intent, card, decline);
  const unpaid = attempted(invoice);
  story.v1("invoice.payment_failed", {
    ...unpaid,
    next_payment_attempt: unixSeconds(story.nowMs + RETRY_MS),
  });
  const pastDue = story.update(UPDATED, subscription, { status: "past_due" });

  if (story.chance(0.75)) {
    story.wait(HOUR_MS, 2 * DAY_MS);
    story.callApi();
    const replacement = attachCard(story, customer);
    collect(story, intent, replacement);
    markPaid(story, unpaid, intent);
    story.update(UPDATED, pastDue, { default_payment_method: replacement.id, status: "active" });
    return;
  }
  story.wait(RETRY_MS);
  failToCollect(story, intent, card, decline);
  story.v1("invoice.payment_failed", { ...attempted(unpaid), auto_advance: false });
  const cancellation_details = { ...pastDue.cancellation_details, reason: "payment_failed" };
  end(story, pastDue, { canceled_at: story.nowSeconds, cancellation_details });
}

export function planChange(story: Story) {
  changePlan(story, longTimeSubscriber(story, story.nowMs + story.between(2, 26) * DAY_MS));
}

export function cancellation(story: Story) {
  const endsAtMs = story.nowMs + story.between(HOUR_MS, 12 * DAY_MS);
  const { subscription } = longTimeSubscriber(story, endsAtMs);
  story.callApi();
  const leaving = story.update(UPDATED, subscription, {
    cancel_at: unixSeconds(endsAtMs),
    cancel_at_period_end: true,
    canceled_at: story.nowSeconds,
    cancellation_details: {
      comment: null,
      feedback: story.pick(["too_expensive", "unused", "switched_service", "missing_features"]),
      reason: "cancellation_requested",
    },
  });
  story.wait(endsAtMs - story.nowMs);
  end(story, leaving);
}
