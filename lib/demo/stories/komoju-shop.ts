import { DAY_MS, HOUR_MS, isoSeconds, MINUTE_MS } from "@/lib/demo/wire";
import { hostedLink } from "./payment-objects";
import { inventJapanesePerson, type Person } from "./people";
import type { Story } from "./story";

const DIGITS = "0123456789";
const TAX_RATE = 0.1;
const KONBINI_FEE = 190;
const KONBINI_DEADLINE_MS = 3 * DAY_MS;

const MONTHLY_PLAN = { description: "Lantern 月額プラン", amount: 2900 };
const GOODS = [
  { description: "クレジット 1,000", amount: 1800 },
  { description: "クレジット 5,000", amount: 7400 },
  { description: "ギフトカード", amount: 3000 },
  { description: "Lantern Handbook", amount: 4200 },
  { description: "Workshop ticket", amount: 12000 },
];
const FAILURES = [
  "The card has insufficient funds.",
  "The card has expired.",
  "3-D Secure authentication failed.",
];

const newOrder = (story: Story, goods = story.pick(GOODS)) => ({
  ...goods,
  number: `JP-${story.between(100_000, 999_999)}`,
  person: inventJapanesePerson(story),
});
type Order = ReturnType<typeof newOrder>;

const cardOf = (story: Story, { email }: Person) => ({
  type: "credit_card",
  email,
  brand: story.pick(["visa", "jcb", "master"]),
  last_four_digits: story.text(4, DIGITS),
  month: story.between(1, 12),
  year: new Date(story.nowMs).getUTCFullYear() + story.between(1, 4),
});

function newPayment(story: Story, order: Order, details: object = cardOf(story, order.person), fee = 0) {
  const tax = Math.round(order.amount * TAX_RATE);
  return {
    id: story.komojuId(),
    resource: "payment",
    status: "pending",
    amount: order.amount,
    tax,
    customer: null,
    payment_deadline: null,
    payment_details: details,
    payment_method_fee: fee,
    total: order.amount + tax + fee,
    currency: "JPY",
    description: order.description,
    captured_at: null as string | null,
    external_order_num: order.number,
    metadata: {},
    created_at: isoSeconds(story.nowMs),
    amount_refunded: 0,
    locale: "ja",
    session: null,
    customer_family_name: order.person.familyName,
    customer_given_name: order.person.givenName,
    refunds: [],
    refund_requests: [],
  };
}

function capture<Payment extends object>(story: Story, payment: Payment) {
  return story.komoju("payment.captured", {
    ...payment,
    status: "captured",
    captured_at: isoSeconds(story.nowMs),
  });
}

export function cardPayment(story: Story, order = newOrder(story)) {
  const payment = newPayment(story, order);
  const session = story.put({
    id: story.komojuId(),
    resource: "session",
    mode: "payment",
    amount: payment.total,
    currency: payment.currency,
    session_url: hostedLink(story, "sessions"),
    return_url: "https://shop.example.com/thanks",
    created_at: payment.created_at,
    status: "completed",
  });
  return capture(story, { ...payment, session: session.id });
}

export function konbiniPayment(story: Story) {
  const order = newOrder(story);
  const details = {
    type: "konbini",
    email: order.person.email,
    store: story.pick(["seven-eleven", "lawson", "family-mart"]),
    confirmation_code: story.text(4, DIGITS),
    receipt: story.text(11, DIGITS),
    instructions_url: hostedLink(story, "instructions"),
  };
  const payment = story.komoju("payment.authorized", {
    ...newPayment(story, order, details, KONBINI_FEE),
    status: "authorized",
    payment_deadline: isoSeconds(story.nowMs + KONBINI_DEADLINE_MS),
  });
  if (story.chance(0.8)) {
    story.wait(20 * MINUTE_MS, 2 * DAY_MS);
    capture(story, payment);
    return;
  }
  story.wait(KONBINI_DEADLINE_MS);
  story.komoju("payment.expired", { ...payment, status: "expired" });
}

export function secondAttempt(story: Story) {
  const order = newOrder(story);
  story.komoju("payment.failed", { ...newPayment(story, order), status: "failed" }, story.pick(FAILURES));
  story.wait(MINUTE_MS, 15 * MINUTE_MS);
  cardPayment(story, order);
}

function takeBack(story: Story, chargeback: boolean) {
  const payment = cardPayment(story);
  story.wait(HOUR_MS, 6 * DAY_MS);
  const refund = {
    id: story.komojuId(),
    resource: "refund",
    amount: payment.total,
    currency: payment.currency,
    payment: payment.id,
    description: chargeback ? null : "お客様のご希望による返金",
    created_at: isoSeconds(story.nowMs),
    chargeback,
  };
  const refunded = { ...payment, status: "refunded", amount_refunded: refund.amount, refunds: [refund] };
  if (!chargeback) story.komoju("payment.refund.created", refunded);
  story.komoju("payment.refunded", refunded);
}

export const refundedPayment = (story: Story) => takeBack(story, false);
export const chargedBackPayment = (story: Story) => takeBack(story, true);

export function membership(story: Story) {
  const order = newOrder(story, MONTHLY_PLAN);
  const { email } = order.person;
  const card = cardOf(story, order.person);
  const created_at = isoSeconds(story.nowMs);
  const customer = {
    id: story.komojuId(),
    resource: "customer",
    email,
    source: card,
    metadata: {},
    created_at,
  };
  story.komoju("customer.created", customer);
  const payment = { ...newPayment(story, order, card), customer: customer.id };
  const subscription = story.komoju("subscription.created", {
    id: story.komojuId(),
    resource: "subscription",
    status: "pending",
    amount: order.amount,
    currency: payment.currency,
    customer: { id: story.between(10_000, 99_999), uuid: customer.id, email },
    period: "monthly",
    payment_details: card,
    retry_count: 0,
    metadata: {},
    created_at,
    ended_at: null,
    payments: [],
  });
  const billed = { ...subscription, payments: [payment.id] };
  if (story.chance(0.8)) {
    capture(story, payment);
    story.komoju("subscription.captured", { ...billed, status: "active" });
    return;
  }
  const reason = story.pick(FAILURES);
  story.komoju("payment.failed", { ...payment, status: "failed" }, reason);
  story.komoju("subscription.failed", { ...billed, status: "retrying", retry_count: 1 }, reason);
}

export function settlement(story: Story) {
  const payments = story.between(2000, 4000) * 100;
  const fees = Math.round(payments * 0.036);
  story.komoju("settlement.created", {
    id: story.komojuId(),
    resource: "settlement",
    reference: `ST-${story.text(6, DIGITS)}`,
    status: "pending",
    currency: "JPY",
    amount: payments - fees,
    payment_amount: payments,
    fee_amount: fees,
    cutoff_time: isoSeconds(story.nowMs - DAY_MS),
    created_at: isoSeconds(story.nowMs),
  });
}

export function webhookPing(story: Story) {
  story.komoju("ping", {
    id: story.komojuId(),
    resource: "webhook",
    url: "https://shop.example.com/webhooks/komoju",
    active: true,
    created_at: isoSeconds(story.nowMs),
  });
}
