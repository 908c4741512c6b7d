import { PACKS } from "@/lib/demo/stories/catalog";
import {
  awaitPayment,
  capture,
  endOfJapaneseDay,
  konbiniOf,
  newPayment,
} from "@/lib/demo/stories/komoju-shop";
import { newIntent } from "@/lib/demo/stories/payment-objects";
import * as payments from "@/lib/demo/stories/payments";
import type { Story } from "@/lib/demo/stories/story";
import { TICKETS } from "@/lib/demo/stories/tickets";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/demo/wire";
import { type Cast, castOf, personOf, type TicketPlot } from "./cast";

const [, SMALL_PACK, LARGE_PACK, WORKSHOP] = PACKS;

function buy(story: Story, { customer, card }: Cast, { name, amounts } = SMALL_PACK) {
  const intent = newIntent(story, customer, amounts[customer.currency], name);
  return payments.collect(story, story.v1("payment_intent.created", intent), card);
}

export const chargedTwice: TicketPlot = (story, { startMs, endMs }) => {
  const cast = castOf(story, TICKETS.chargedTwice, "usd");
  story.at(startMs - TICKETS.chargedTwice.minutesApart * MINUTE_MS);
  buy(story, cast);
  story.at(startMs);
  const second = buy(story, cast);
  story.at(endMs);
  payments.refund(story, second, second.amount, "duplicate");
};

export const refund: TicketPlot = (story, { startMs }) => {
  const charge = buy(story, castOf(story, TICKETS.refund, "eur"), LARGE_PACK);
  story.wait(2 * HOUR_MS);
  const made = payments.refund(story, charge, 4700);
  story.at(startMs);
  payments.addBankReference(story, made, TICKETS.refund.reference(startMs));
};

export const changedEmail: TicketPlot = (story, { startMs }) => {
  const { email, formerEmail } = TICKETS.changedEmail;
  const cast = castOf(story, { ...TICKETS.changedEmail, email: formerEmail }, "usd");
  // A search for the present address must find the customer on the day before the round too.
  story.put({ ...cast.customer, email });
  buy(story, cast, WORKSHOP);
  story.at(startMs);
  story.update("customer.updated", cast.customer, { email });
};

export const dispute: TicketPlot = (story, { startMs, endMs }) => {
  const charge = buy(story, castOf(story, TICKETS.dispute, "usd"), LARGE_PACK);
  story.at(startMs);
  const opened = payments.openDispute(story, charge, "product_not_received", endMs);
  story.at(endMs);
  story.update("charge.dispute.closed", opened, { status: "lost" });
};

/** WooCommerce gives each attempt at an order a suffix of its own. */
function attemptAt<Order extends { number: string }>(story: Story, order: Order): Order {
  return { ...order, number: `${order.number}-${story.text(6, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ")}` };
}

export const konbiniAwaiting: TicketPlot = (story, { startMs, endMs }) => {
  const ticket = TICKETS.konbiniAwaiting;
  const person = personOf(ticket, "jpy");
  const order = { description: "ギフトカード", amount: 3000, number: ticket.order, person };
  const details = { ...konbiniOf(story, person), store: "lawson", receipt: ticket.receipt(startMs) };
  story.at(startMs);
  const payment = awaitPayment(story, attemptAt(story, order), details, ticket.payBy(startMs));
  story.at(endMs);
  story.komoju("payment.expired", { ...payment, status: "expired" });
};

export const konbiniPaid: TicketPlot = (story, { startMs }) => {
  const ticket = TICKETS.konbiniPaid;
  const person = personOf(ticket, "jpy");
  const order = { description: "クレジット 5,000", amount: 7400, number: ticket.order(startMs), person };
  const failed = { ...newPayment(story, attemptAt(story, order)), status: "failed" };
  story.komoju("payment.failed", failed, "3-D Secure authentication failed.");
  story.wait(6 * MINUTE_MS);
  const deadlineMs = endOfJapaneseDay(startMs + 2 * DAY_MS);
  const payment = awaitPayment(story, attemptAt(story, order), konbiniOf(story, person), deadlineMs);
  story.at(startMs);
  capture(story, payment);
};
