import { DAY_MS, HOUR_MS, isoSeconds, MINUTE_MS, SECOND_MS } from "@/lib/demo/wire";
import { hostedLink } from "./payment-objects";
import { inventJapanesePerson, type Person } from "./people";
import type { Story } from "./story";

const DIGITS = "0123456789";
const TAX_RATE = 0.1;
const KONBINI_FEE = 190;
const TRANSFER_FEE = 410;
const TIME_TO_PAY_MS = 3 * DAY_MS;
const JAPAN_OFFSET_MS = 9 * HOUR_MS;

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

export function newPayment(
  story: Story,
  order: Order,
  details: object = cardOf(story, order.person),
  fee = 0,
) {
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

export function capture<Payment extends object>(story: Story, payment: Payment) {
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

export const konbiniOf = (story: Story, { email }: Person) => ({
  type: "konbini",
  email,
  store: story.pick(["seven-eleven", "lawson", "family-mart"]),
  confirmation_code: story.text(4, DIGITS),
  receipt: story.text(11, DIGITS),
});

const payEasyOf = (story: Story, { email }: Person) => ({
  type: "pay_easy",
  email,
  bank_id: "58091",
  customer_id: `0${story.text(10, DIGITS)}`,
  confirmation_id: story.text(6, DIGITS),
  payment_url: hostedLink(story, "pay-easy"),
});

const transferOf = (story: Story, { email }: Person, deadlineMs: number) => ({
  type: "bank_transfer",
  email,
  order_id: `K${story.text(9, DIGITS)}`,
  bank_name: "デモ銀行",
  account_branch_name: "ランタン支店",
  account_number: `0${story.text(6, DIGITS)}`,
  account_type: "普通預金",
  account_name: "ランタンラボ（カ",
  payment_deadline: isoSeconds(deadlineMs),
});

/** The last second of that day in Japan. */
export const endOfJapaneseDay = (ms: number) =>
  (Math.floor((ms + JAPAN_OFFSET_MS) / DAY_MS) + 1) * DAY_MS - JAPAN_OFFSET_MS - SECOND_MS;

/** For these methods `authorized` means that the customer has yet to pay. */
export function awaitPayment(story: Story, order: Order, details: { type: string }, deadlineMs: number) {
  const instructed = { ...details, instructions_url: hostedLink(story, "instructions") };
  return story.komoju("payment.authorized", {
    ...newPayment(story, order, instructed, details.type === "konbini" ? KONBINI_FEE : 0),
    status: "authorized",
    payment_deadline: isoSeconds(deadlineMs),
  });
}

function payLater(
  story: Story,
  detailsOf: (story: Story, person: Person, deadlineMs: number) => { type: string },
) {
  const order = newOrder(story);
  const deadlineMs = endOfJapaneseDay(story.nowMs + TIME_TO_PAY_MS);
  const payment = awaitPayment(story, order, detailsOf(story, order.person, deadlineMs), deadlineMs);
  if (story.chance(0.8)) {
    story.wait(20 * MINUTE_MS, 2 * DAY_MS);
    capture(story, payment);
    return;
  }
  story.wait(deadlineMs + SECOND_MS - story.nowMs);
  story.komoju("payment.expired", { ...payment, status: "expired" });
}

export const konbiniPayment = (story: Story) => payLater(story, konbiniOf);
export const payEasyPayment = (story: Story) => payLater(story, payEasyOf);
export const bankTransfer = (story: Story) => payLater(story, transferOf);

/** A platform hears of its sellers' payments under types of their own. */
export function sellerPayment(story: Story) {
  const payment = newPayment(story, newOrder(story));
  story.komoju("submerchant.payment.captured", {
    ...payment,
    status: "captured",
    captured_at: payment.created_at,
  });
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
  const feeTax = Math.round(fees * TAX_RATE);
  story.komoju("settlement.created", {
    id: story.komojuId(),
    resource: "settlement",
    reference: `ST-${story.text(6, DIGITS)}`,
    status: "pending",
    currency: "JPY",
    transaction_amount_cents: payments,
    fee_amount_cents: -fees,
    fee_tax_amount_cents: -feeTax,
    settlement_amount_cents: payments - fees - feeTax,
    bank_transfer_fee_amount_cents: -TRANSFER_FEE,
    remittance_amount_cents: payments - fees - feeTax - TRANSFER_FEE,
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
