import { DAY_MS, SECOND_MS } from "@/lib/demo/wire";
import { METERS } from "./catalog";
import { everyDays, everyFourWeeks, monthly, retriesOf } from "./tickets/rounds";

export const ROUNDS = {
  declined: monthly(19, 2),
  chargedTwice: everyFourWeeks(0, 13),
  refund: everyFourWeeks(3, 10),
  renewing: monthly(8, 11),
  ending: monthly(26, 12),
  upgrade: everyFourWeeks(26, 14),
  changedEmail: everyFourWeeks(24, 9),
  konbiniAwaiting: everyFourWeeks(1, 15),
  konbiniPaid: everyFourWeeks(2, 3),
  dispute: everyFourWeeks(27, 16),
  lowUsage: everyDays(7, 4, 0),
};

/**
 * The support tickets that the demo can answer at any time, with their right answers. Everyone is invented.
 * An answer that moves with the calendar is a function of the time, and times are in milliseconds.
 */
export const TICKETS = {
  declined: {
    name: "Freya Adeyemi",
    email: "declined@example.com",
    amount: "£199.00",
    reason: "insufficient funds",
    last4: "4242",
    retryAt: (nowMs = Date.now()) =>
      Math.min(...retriesOf(ROUNDS.declined(nowMs)).filter((ms) => ms > nowMs)),
  },
  chargedTwice: {
    name: "Noah Pruitt",
    email: "twice@example.com",
    amount: "$49.50",
    minutesApart: 4,
    last4: "1881",
  },
  refund: {
    name: "Marta Visser",
    email: "refund@example.com",
    paid: "€189.00",
    amount: "€47.00",
    last4: "0341",
    reference: (nowMs = Date.now()) => `74920186313500270000${ROUNDS.refund(nowMs).number}`,
  },
  renewing: {
    name: "Imani Brooks",
    email: "renews@example.com",
    plan: "Team",
    amount: "$79.00",
    last4: "5556",
    renewsAt: (nowMs = Date.now()) => ROUNDS.renewing(nowMs).endMs,
  },
  ending: {
    name: "Rhys Pemberton",
    email: "ending@example.com",
    plan: "Starter",
    amount: "£15.00",
    last4: "3220",
    endsAt: (nowMs = Date.now()) => ROUNDS.ending(nowMs).endMs,
  },
  upgrade: {
    name: "Mateo Haddad",
    email: "upgrade@example.com",
    last4: "7712",
    unusedTime: "$14.25",
    remainingTime: "$59.25",
    discount: "$4.50",
    tax: "$3.24",
    total: "$43.74",
    credit: "$5.00",
    amount: "$38.74",
  },
  changedEmail: {
    name: "Priya Raman",
    email: "new.address@example.com",
    formerEmail: "old.address@example.org",
    amount: "$450.00",
    last4: "9995",
  },
  konbiniAwaiting: {
    name: "佐藤 陽菜",
    email: "konbini.waiting@example.com",
    /** Each attempt adds a suffix of its own, as WooCommerce does. */
    order: "WC-1042",
    amount: "¥3,490",
    receipt: (nowMs = Date.now()) => `01042000${ROUNDS.konbiniAwaiting(nowMs).number}`,
    payBy: (nowMs = Date.now()) => ROUNDS.konbiniAwaiting(nowMs).endMs - SECOND_MS,
  },
  konbiniPaid: {
    name: "高橋 蓮",
    email: "konbini.paid@example.com",
    /** An order is paid only once, so each round has a new one. */
    order: (nowMs = Date.now()) => `WC-${2000 + ROUNDS.konbiniPaid(nowMs).number}`,
    amount: "¥8,330",
  },
  dispute: {
    name: "Owen Novak",
    email: "dispute@example.com",
    amount: "$199.00",
    reason: "product not received",
    last4: "0259",
    dueBy: (nowMs = Date.now()) => ROUNDS.dispute(nowMs).endMs,
  },
  lowUsage: {
    name: "Lena Osei",
    email: "usage@example.com",
    last4: "6017",
    meterId: METERS.renders.id,
    plan: METERS.renders.display_name,
    /** From Monday to Sunday, in UTC. The meter rejects most of the customer's usage on the three low days. */
    acceptedByDay: [4100, 4350, 3900, 620, 140, 210, 3980],
    rejectedDays: 3,
    /** On each weekly invoice, at a cent a render. */
    accepted: "17,300",
    amount: "$173.00",
    /** The week that the newest invoice bills. */
    period(nowMs = Date.now()) {
      const { startMs } = ROUNDS.lowUsage(nowMs);
      return { fromMs: startMs - 7 * DAY_MS, toMs: startMs };
    },
  },
};
