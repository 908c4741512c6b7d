import { sumBy } from "es-toolkit";
import { idAt, isoAt, timeAt } from "@/lib/model/events/envelope";
import type { DeskEvent } from "@/lib/model/events/event";
import { clip } from "@/lib/model/events/headline";
import { listAt, numberAt, objectAt, textAt, valueAt, type Json } from "@/lib/model/json";
import { cardName } from "@/lib/model/money/card-name";
import type {
  FailureReason,
  PaymentStatus,
  PaymentSummary,
  RefundSummary,
  Standing,
  SubscriptionSummary,
} from "@/lib/model/summary/summary";
import { capitalize, inWords } from "@/lib/model/text/plain-words";
import { historiesOf, type History } from "@/lib/providers/histories";
import { amountAt, amountOf } from "./object-facts";
import { orderOf } from "./order";
import { particularsOf } from "./payment-report";
import { methodOf } from "./sentences";

const STATUSES = new Map<string | null, PaymentStatus>([
  ["authorized", "authorized"],
  ["cancelled", "canceled"],
  ["captured", "paid"],
  ["expired", "expired"],
  ["failed", "failed"],
  ["pending", "awaiting"],
  ["refunded", "paid"],
]);
const ARRIVALS = {
  card: "Cards usually show it within 5 to 10 days, and can take up to two months.",
  transfer: "It comes by bank transfer, usually within 1 to 2 working days.",
  wallet: "Phone wallets usually show it within hours.",
};
const WALLETS = /pay$|^dbarai$/;
const PERIODS = new Map([
  ["weekly", "a week"],
  ["monthly", "a month"],
  ["yearly", "a year"],
]);
const RELEASED_WITHIN_MS = 5000;
// KOMOJU gives the reason as free text, so only those that are known to be harmless are passed on to a customer.
const SAFE_REASON = /insufficient|expired|limit|security code|verification value|invalid (card )?number/i;
const HINT_OF_THEFT = /lost|stolen|fraud|block|pick.?up|restrict/i;

export function summarizeKomoju(events: DeskEvent[]): Standing {
  const all = (kind: string) => historiesOf(events, kind, ({ payload }) => objectAt(payload, "data"));
  return {
    payments: all("payment").map(paymentSummary),
    invoices: [],
    subscriptions: all("subscription").map(subscriptionSummary),
  };
}

function paymentSummary({ id, copies, latest }: History): PaymentSummary {
  const { object, event } = latest;
  const minorAs = (minor: number) => amountAt({ minor }, "minor", textAt(object, "currency"));
  const minorOf = (refund: Json) => numberAt(refund, "amount") ?? 0;
  const given = STATUSES.get(textAt(object, "status")) ?? "processing";
  const status = given === "authorized" && methodOf(object).paidLater ? "awaiting" : given;
  const [amount, details] = [amountOf(object), objectAt(object, "payment_details")];
  const last4 = textAt(details, "last_four_digits");
  const method =
    cardName(textAt(details, "brand"), last4) ?? capitalize(methodOf(object).name.replace(/ ?payment$/, ""));

  const capture = copies.find((copy) => copy.event.row.type.endsWith("payment.captured"));
  // Before API version 2025-01-28, capturing part of a hold listed the rest as a refund.
  const capturedMs = timeAt(object, "captured_at") ?? capture?.event.createdMs ?? NaN;
  const releases = new Set(
    listAt(capture?.object, "refunds")
      .filter((refund) => Math.abs((timeAt(refund, "created_at") ?? NaN) - capturedMs) <= RELEASED_WITHIN_MS)
      .map((refund) => idAt(refund, "id")),
  );
  const listed = status === "paid" ? listAt(object, "refunds") : [];
  const untaken = sumBy(listed, (refund) => (releases.has(idAt(refund, "id")) ? minorOf(refund) : 0));
  const chargebacks = listed.filter((refund) => valueAt(refund, "chargeback") === true);
  const refunds = listed.filter(
    (refund) => !chargebacks.includes(refund) && !releases.has(idAt(refund, "id")),
  );
  const returned =
    (numberAt(object, "amount_refunded") ?? sumBy(listed, minorOf)) - untaken - sumBy(chargebacks, minorOf);
  const [chargeback] = chargebacks;
  return {
    id,
    type: "payment",
    intentId: null,
    created: isoAt(object, "created_at") ?? copies[0]?.event.row.created ?? event.row.created,
    status,
    amount,
    taken: amount && minorAs(status === "paid" ? Number(amount.minor) - untaken : 0),
    refunded: minorAs(status === "paid" ? Math.max(0, returned) : 0),
    presented: null,
    tax: numberAt(object, "tax") ? amountAt(object, "tax") : null,
    method: method || null,
    last4,
    paidAt: status === "paid" ? (isoAt(object, "captured_at") ?? capture?.event.row.created ?? null) : null,
    payBy: status === "awaiting" || status === "expired" ? isoAt(object, "payment_deadline") : null,
    failure:
      status === "failed"
        ? failureOf(textAt(event.payload, "reason"), textAt(details, "failure_code"))
        : null,
    invoiceId: null,
    order: orderOf(object)?.number ?? null,
    particulars: particularsOf(object).filter(({ isTime }) => !isTime),
    refunds: refunds.map((refund) => refundSummary(refund, object, method)).reverse(),
    dispute: chargeback
      ? {
          id: idAt(chargeback, "id") ?? id,
          status: "charged_back",
          state: "lost",
          isInquiry: false,
          created: isoAt(chargeback, "created_at"),
          amount: minorAs(sumBy(chargebacks, minorOf)),
          reason: null,
          dueBy: null,
        }
      : null,
  };
}

function failureOf(reason: string | null, code: string | null): FailureReason | null {
  const text = clip(reason ?? inWords(code ?? "")).replace(/\.$/, "");
  const isSafe = SAFE_REASON.test(text) && !HINT_OF_THEFT.test(`${text} ${code}`);
  return text ? { code, text, forCustomer: isSafe ? text : null, isFinal: false } : null;
}

function refundSummary(refund: Json, payment: Json, method: string): RefundSummary {
  const type = textAt(payment, "payment_details", "type") ?? "";
  const { paidLater } = methodOf(payment);
  const way = paidLater ? "transfer" : type === "credit_card" ? "card" : WALLETS.test(type) ? "wallet" : null;
  return {
    id: idAt(refund, "id"),
    status: "succeeded",
    created: isoAt(refund, "created_at"),
    amount: amountAt(refund, "amount", textAt(refund, "currency") ?? textAt(payment, "currency")),
    presented: null,
    reference: null,
    destination: paidLater ? "a bank account" : method || null,
    arrival: way && ARRIVALS[way],
    failure: null,
  };
}

function subscriptionSummary({ id, latest: { object, event } }: History): SubscriptionSummary {
  const status = textAt(object, "status");
  const next = isoAt(object, "next_capture_at");
  return {
    id,
    status,
    plan: null,
    quantity: null,
    amount: amountOf(object),
    every: PERIODS.get(textAt(object, "period") ?? "") ?? null,
    created: isoAt(object, "created_at") ?? event.row.created,
    periodEnd: null,
    trialEnd: null,
    renewsAt: status === "deleted" || status === "suspended" ? null : next,
    endsAt: isoAt(object, "ended_at") ?? (event.row.type.endsWith(".deleted") ? event.row.created : null),
    endReason: null,
    isPaused: false,
    meters: [],
  };
}
