// How a payment, an invoice or a subscription stands, in the words that pages and tickets share.
import { attention, failure, neutral, success, type Headline } from "@/lib/model/events/headline";
import { OUTCOMES } from "@/lib/model/money/payment";
import { humanize } from "@/lib/model/text/plain-words";
import { dated, day, deadline, sentences, type DatedText } from "./dated-text";
import type {
  DisputeSummary,
  FailureReason,
  InvoiceSummary,
  PaymentSummary,
  RefundSummary,
  SubscriptionSummary,
} from "./summary";

/** Staff see everything. A customer gets no ids, and no reason that could help a thief. */
export type Audience = "staff" | "customer";

const DISPUTE_BADGES: Record<DisputeSummary["state"], (noun: string) => Headline> = {
  needs_answer: (noun) => attention(`${noun} needs an answer`),
  under_review: (noun) => attention(`${noun} under review`),
  won: (noun) => success(`${noun} won`),
  lost: (noun) => failure(`${noun} lost`),
  closed: (noun) => neutral(`${noun} closed`),
};
const SUBSCRIPTION_BADGES = new Map<string | null, Headline>([
  ["active", success("Active")],
  ["trialing", success("In trial")],
  ["incomplete", attention("First payment not made")],
  ["incomplete_expired", neutral("Never started")],
  ["past_due", attention("Past due")],
  ["retrying", attention("Past due")],
  ["suspended", failure("Suspended")],
  ["unpaid", failure("Unpaid")],
  ["canceled", neutral("Ended")],
  ["deleted", neutral("Ended")],
]);
const SETTLEMENTS = {
  payment: success("Paid"),
  credit: success("Covered by credit"),
  outside: success("Paid outside the provider"),
  nothing_due: neutral("Nothing to pay"),
};

export const isUndone = ({ status }: Pick<RefundSummary, "status">) =>
  status === "failed" || status === "canceled";
export const minorOf = (amount: PaymentSummary["amount"]) => Number(amount?.minor ?? 0);

export function reasonFor(audience: Audience, reason: FailureReason | null): string | null {
  return (audience === "staff" ? reason?.text : reason?.forCustomer) ?? null;
}

/** The sum that a payment is known by: what was taken, once it is paid. */
export function paymentAmount({ status, taken, amount }: PaymentSummary) {
  return status === "paid" ? (taken ?? amount) : amount;
}

/** "Paid" is left out once all of the money has gone back. */
export function paymentBadges(payment: PaymentSummary): Headline[] {
  const { status, taken, refunded, refunds, dispute } = payment;
  const isAllReturned = minorOf(refunded) > 0 && taken !== null && minorOf(refunded) >= minorOf(taken);
  const refund = isAllReturned
    ? neutral("Refunded in full")
    : minorOf(refunded) > 0 && neutral(`${refunded?.text} refunded`);
  return [
    !isAllReturned && dispute?.state !== "lost" && OUTCOMES[status],
    refund,
    ...refunds
      .filter((own) => own.status === "failed")
      .map(({ amount }) => failure(`Refund of ${amount?.text ?? "it"} failed`)),
    dispute && DISPUTE_BADGES[dispute.state](dispute.isInquiry ? "Inquiry" : "Dispute"),
  ].filter((badge): badge is Headline => Boolean(badge));
}

/** A payment's one date, and what it is the date of. */
export function paymentDate({ status, paidAt, created, amount }: PaymentSummary): DatedText {
  if (paidAt) return dated`paid ${day(paidAt)}`;
  // Known only from its refund or dispute.
  if (!amount) return [];
  const verb = { failed: "tried", authorized: "authorized" }[status as string] ?? "started";
  return dated`${verb} ${day(created)}`;
}

/** What explains a payment's amount: a part capture, another currency, tax. */
export function amountNotes({ status, amount, taken, presented, tax }: PaymentSummary): string[] {
  const isPart = status === "paid" && taken && amount && minorOf(taken) < minorOf(amount);
  return [
    isPart && `${taken.text} of ${amount.text} authorized, and the rest was never charged`,
    presented && `${status === "paid" && !isPart ? "paid" : "shown to the customer"} as ${presented.text}`,
    tax && `includes ${tax.text} tax`,
  ].filter((note): note is string => Boolean(note));
}

/** Where a refund went, when it should show, and what its bank asks for. */
export function refundText(refund: RefundSummary, audience: Audience): DatedText {
  const { created, destination, reference, presented } = refund;
  const sum = (refund.amount?.text ?? "Money") + (presented ? ` (${presented.text})` : "");
  const on = created ? dated` on ${day(created)}` : [];
  if (isUndone(refund)) {
    const reason = reasonFor(audience, refund.failure);
    return [
      `The refund of ${sum}`,
      ...(created ? dated` made on ${day(created)}` : []),
      refund.status === "failed" ? ` failed${reason ? `: ${reason}` : ""}.` : " was canceled.",
    ];
  }
  const verb = refund.status === "succeeded" ? "refunded" : "is being refunded";
  return sentences(
    [`${sum} ${verb}${destination ? ` to ${destination}` : ""}`, ...(verb === "refunded" ? on : []), "."],
    refund.arrival,
    reference && `Bank reference: ${reference}.`,
  );
}

export function disputeText({ state, dueBy, reason, created, isInquiry }: DisputeSummary): DatedText {
  const opened = [
    isInquiry ? "Inquiry opened" : "Disputed",
    ...(created ? dated` on ${day(created)}` : []),
    reason ? `: ${reason}.` : ".",
  ];
  return sentences(
    opened,
    state === "needs_answer" &&
      (dueBy
        ? dated`Answer by ${deadline(dueBy)}.`
        : "The bank gave no date for an answer, and may allow none."),
  );
}

export function invoiceBadge({ status, settledBy, total }: InvoiceSummary, providerLabel: string): Headline {
  if (settledBy === "outside") return success(`Paid outside ${providerLabel}`);
  if (settledBy === "nothing_due" && minorOf(total) < 0) return neutral("Credited to the customer");
  if (settledBy) return SETTLEMENTS[settledBy];
  if (status === "open") return attention("Unpaid");
  return status === "uncollectible" ? failure("Written off") : neutral(humanize(status ?? "status_unknown"));
}

export function invoiceDates({ status, created, paidAt, dueBy, nextAttempt }: InvoiceSummary): DatedText {
  return sentences(
    dated`Made on ${day(created)}.`,
    paidAt && dated`Settled on ${day(paidAt)}.`,
    status === "open" && dueBy && dated`Due on ${day(dueBy)}.`,
    nextAttempt && dated`Next attempt on ${day(nextAttempt)}.`,
  );
}

export function subscriptionName({ plan, quantity }: SubscriptionSummary): string {
  return (plan ?? "Subscription") + (quantity !== null && quantity > 1 ? ` × ${quantity}` : "");
}

export function subscriptionPrice({ amount, every, meters }: SubscriptionSummary): string | null {
  const fixed = amount && [amount.text, every].filter(Boolean).join(" ");
  return meters.length === 0 ? fixed : fixed ? `${fixed}, plus usage` : "Billed by usage";
}

export function subscriptionBadges({ status, isPaused }: SubscriptionSummary): Headline[] {
  const own = SUBSCRIPTION_BADGES.get(status) ?? neutral(humanize(status ?? "status_unknown"));
  return isPaused ? [own, attention("Payments paused")] : [own];
}

export function subscriptionDates(subscription: SubscriptionSummary, nowMs: number): DatedText {
  const { created, renewsAt, endsAt, endReason, trialEnd } = subscription;
  const isPast = (at: string) => Date.parse(at) <= nowMs;
  const hasEnded = ["canceled", "deleted", "incomplete_expired"].includes(subscription.status ?? "");
  const renews = trialEnd ? "The trial ends" : "Renews";
  return sentences(
    dated`Since ${day(created)}.`,
    renewsAt && dated`${isPast(renewsAt) ? "Was to renew" : renews} on ${day(renewsAt)}.`,
    endsAt &&
      dated`${hasEnded ? "Ended" : isPast(endsAt) ? "Was to end" : "Ends"} on ${day(endsAt)}${endReason ? `: ${endReason}` : ""}.`,
  );
}
