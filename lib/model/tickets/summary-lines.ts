import { sentences, spellText, type DatedText } from "@/lib/model/summary/dated-text";
import {
  amountNotes,
  disputeText,
  invoiceBadge,
  invoiceDates,
  paymentAmount,
  paymentBadges,
  paymentDate,
  reasonFor,
  refundText,
  subscriptionBadges,
  subscriptionDates,
  subscriptionName,
  subscriptionPrice,
  type Audience,
} from "@/lib/model/summary/standing";
import type {
  SubjectInvoice,
  SubjectPayment,
  SubjectSubscription,
  Summary,
} from "@/lib/model/summary/summary";
import { capitalize, plural } from "@/lib/model/text/plain-words";

const MOST_PAYMENTS = 5;
const CAVEATS: Record<Audience, string> = {
  staff: "Not every event could be read, so this may be incomplete.",
  customer: "This may not be the full history.",
};

const joined = (...parts: (string | null | undefined | false)[]) => parts.filter(Boolean).join(", ");
const wordsOf = (badges: { summary: string }[]) => badges.map(({ summary }) => summary).join(", ");

/** A summary's facts, a line each. `everyInvoice` adds the settled invoices to the open ones. */
export function summaryLines(
  summary: Summary,
  audience: Audience,
  zone: string,
  nowMs: number,
  everyInvoice: boolean,
): string[] {
  const { attention, subscriptions, payments, invoices, complete } = summary;
  const older = payments.length - MOST_PAYMENTS;
  const lines: (DatedText | string | false | null)[] = [
    ...attention.map(({ headline, detail, forCustomer }) =>
      audience === "staff" ? sentences(headline, detail) : forCustomer,
    ),
    ...subscriptions.map((subscription) => subscriptionLine(subscription, audience, nowMs)),
    ...payments.slice(0, MOST_PAYMENTS).flatMap((payment) => paymentLines(payment, audience)),
    older > 0 && `${plural(older, "older payment")} not listed.`,
    ...invoices
      .filter(({ status }) => status === "open" || everyInvoice)
      .flatMap((invoice) => invoiceLines(invoice, audience)),
  ];
  const facts = lines.flatMap((line) => (line ? spellText([line].flat(), zone) : []));
  // A caveat alone is nothing to send to a customer.
  if (complete || (audience === "customer" && facts.length === 0)) return facts;
  return [...facts, CAVEATS[audience]];
}

function subscriptionLine(subscription: SubjectSubscription, audience: Audience, nowMs: number): DatedText {
  const facts = joined(
    subscriptionName(subscription),
    subscriptionPrice(subscription),
    wordsOf(subscriptionBadges(subscription)),
    audience === "staff" && subscription.id,
  );
  return sentences(`Plan: ${facts}.`, subscriptionDates(subscription, nowMs));
}

function paymentLines(payment: SubjectPayment, audience: Audience): DatedText[] {
  const { status, method, order, dispute, refunds, particulars } = payment;
  const forStaff = audience === "staff";
  // How a dispute is going is between the merchant and the bank.
  const badges = paymentBadges(forStaff ? payment : { ...payment, dispute: null });
  const reason = status === "failed" && (reasonFor(audience, payment.failure) ?? (!forStaff && "declined"));
  const date = paymentDate(payment);
  const facts = joined(
    paymentAmount(payment)?.text,
    wordsOf(badges),
    !forStaff && dispute && "disputed with the bank",
    reason,
    method,
    order && `order ${order}`,
    forStaff && payment.id,
  );
  const toPay =
    status === "awaiting"
      ? particulars.filter(({ isTime }) => !isTime).map(({ label, value }) => [`- ${label}: ${value}`])
      : [];
  return [
    sentences(
      [`Payment: ${facts}`, ...(date.length > 0 ? [", ", ...date] : []), "."],
      ...amountNotes(payment).map((note) => `${capitalize(note)}.`),
    ),
    ...toPay,
    ...refunds.map((refund) => ["- ", ...refundText(refund, audience)]),
    ...(forStaff && dispute ? [["- ", ...disputeText(dispute)]] : []),
  ];
}

function invoiceLines(invoice: SubjectInvoice, audience: Audience): DatedText[] {
  const { id, number, total, breakdown, providerLabel } = invoice;
  const { summary: standing } = invoiceBadge(invoice, providerLabel);
  const forStaff = audience === "staff";
  const state = forStaff
    ? standing
    : invoice.status === "paid"
      ? "Settled"
      : invoice.status === "uncollectible"
        ? "Unpaid"
        : standing;
  const parts = breakdown.length > 1 ? breakdown : [];
  return [
    sentences(`Invoice: ${joined(number, total?.text, state, forStaff && id)}.`, invoiceDates(invoice)),
    ...parts.map(({ kind, label, amount }) => [
      `- ${kind === "unlisted" ? "Other items" : label}: ${amount.text}`,
    ]),
  ];
}
