import { plural } from "@/lib/model/text/plain-words";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import type { AttentionNote } from "./attention-note";
import { dated, day, deadline, sentences, type DatedText } from "./dated-text";
import { isUndone, minorOf, reasonFor, refundText, type Audience } from "./standing";
import type { Belonging, SubjectInvoice, SubjectPayment, SummaryLists } from "./summary";

/** After this, a failed or unfinished payment that nobody has come back to is history. */
const RECENT_MS = 30 * DAY_MS;
const ENDS_SOON_MS = 35 * DAY_MS;
const TWICE = { withinMs: 30 * MINUTE_MS, mattersMs: 120 * DAY_MS };

const msOf = Date.parse;
const ofSum = (amount: SubjectPayment["amount"]) => (amount ? ` of ${amount.text}` : "");
const isSameSum = (a: SubjectPayment["amount"], b: SubjectPayment["amount"]) =>
  a !== null && a.text === b?.text;
const isSamePayer = (a: Belonging, b: Belonging) =>
  a.account === b.account &&
  a.context === b.context &&
  a.livemode === b.livemode &&
  a.customerId === b.customerId;

/** What needs attention now, the most pressing first. A note says only what the events prove. */
export function attentionNotes(lists: SummaryLists, nowMs: number): AttentionNote[] {
  const unpaid = unpaidInvoices(lists, nowMs);
  const explained = new Set(unpaid.flatMap(({ objectIds }) => objectIds));
  return [
    ...lists.payments.flatMap((payment) => openDispute(payment, nowMs)),
    ...unpaid,
    ...pastDue(lists, explained),
    ...declines(lists, explained, nowMs),
    ...lists.payments.flatMap(failedRefunds),
    ...chargedTwice(lists.payments, nowMs),
    ...lists.payments.flatMap((payment) => awaited(payment, nowMs)),
    ...endingPlans(lists, nowMs),
  ];
}

/** A note whose words differ by audience only in its detail. */
function note(
  kind: AttentionNote["kind"],
  objectIds: (string | null | undefined)[],
  headline: string,
  detailFor: (audience: Audience) => DatedText,
): AttentionNote {
  const tone = kind === "refund_failed" || kind === "declined" ? "failure" : "attention";
  const forCustomer = sentences(headline, detailFor("customer"));
  return {
    kind,
    tone,
    objectIds: objectIds.flatMap((id) => id ?? []),
    headline,
    detail: detailFor("staff"),
    forCustomer,
  };
}

function declineText({ method, last4, failure, created }: SubjectPayment, audience: Audience): DatedText {
  const reason = reasonFor(audience, failure);
  const subject = method && last4 ? `${method} was` : "The payment was";
  return sentences(
    dated`${subject} declined on ${day(created)}${reason ? `: ${reason}` : ""}.`,
    audience === "staff" && failure?.isFinal && "The bank says not to try this card again.",
  );
}

function unpaidInvoices({ invoices, payments }: SummaryLists, nowMs: number): AttentionNote[] {
  return invoices
    .filter(
      ({ status, failedAt, dueBy, attempts }) =>
        status === "open" && (failedAt || attempts > 0 || (dueBy && msOf(dueBy) < nowMs)),
    )
    .flatMap((invoice) => {
      const { id, number, purpose, remaining, failedAt, dueBy, subscriptionId } = invoice;
      const attempts = payments.filter((payment) => isAttemptAt(payment, invoice));
      // The invoice's own event of it may be a moment behind.
      if (
        attempts.some(
          ({ status, taken }) => status === "processing" || minorOf(taken) >= Math.max(1, minorOf(remaining)),
        )
      )
        return [];
      const failed = attempts.find(({ status }) => status === "failed");
      const name = purpose === "renewal" ? "The renewal" : number ? `Invoice ${number}` : "An invoice";
      const ids = [id, subscriptionId, ...attempts.flatMap((payment) => [payment.id, payment.intentId])];
      return note("unpaid", ids, `${name}${ofSum(remaining)} is unpaid.`, (audience) =>
        sentences(
          failed ? declineText(failed, audience) : failedAt && dated`A payment failed on ${day(failedAt)}.`,
          dueBy
            ? dated`It ${msOf(dueBy) < nowMs ? "was" : "is"} due on ${day(dueBy)}.`
            : retryText(invoice, audience, nowMs),
        ),
      );
    });
}

// Stripe's newer events do not tie a failed payment to its invoice. The same payer, sum and moment do.
function isAttemptAt(payment: SubjectPayment, invoice: SubjectInvoice): boolean {
  if (payment.invoiceId) return payment.invoiceId === invoice.id;
  return (
    payment.status === "failed" &&
    isSamePayer(payment, invoice) &&
    isSameSum(payment.amount, invoice.remaining) &&
    invoice.failedAt !== null &&
    Math.abs(msOf(payment.created) - msOf(invoice.failedAt)) <= MINUTE_MS
  );
}

function retryText(
  { nextAttempt, providerLabel }: SubjectInvoice,
  audience: Audience,
  nowMs: number,
): DatedText {
  if (!nextAttempt) return ["No further attempt is scheduled."];
  if (msOf(nextAttempt) < nowMs)
    return dated`The next attempt was set for ${day(nextAttempt)}${audience === "staff" ? ", and no event tells how it went" : ""}.`;
  return dated`${audience === "staff" ? `${providerLabel} tries` : "We will try"} again on ${day(nextAttempt)}.`;
}

function pastDue({ subscriptions }: SummaryLists, explained: Set<string>): AttentionNote[] {
  return subscriptions
    .filter(
      ({ id, status }) =>
        ["past_due", "unpaid", "retrying", "suspended"].includes(status ?? "") && !explained.has(id),
    )
    .map(({ id, plan, status, renewsAt }) =>
      note("unpaid", [id], `${planName(plan)} is ${status === "suspended" ? "suspended" : "past due"}.`, () =>
        sentences(
          "Its last payment did not go through.",
          status === "retrying" && renewsAt && dated`The next attempt is on ${day(renewsAt)}.`,
        ),
      ),
    );
}

/** Only the newest payment, since a failure that anything followed has been dealt with or overtaken. */
function declines(
  { payments: [newest], invoices }: SummaryLists,
  explained: Set<string>,
  nowMs: number,
): AttentionNote[] {
  if (newest?.status !== "failed" || newest.paidLater || explained.has(newest.id)) return [];
  const isSettled = invoices.some(({ id, status }) => id === newest.invoiceId && status !== "open");
  if (isSettled || nowMs - msOf(newest.created) > RECENT_MS) return [];
  return [
    note("declined", [newest.id, newest.intentId], `The payment${ofSum(newest.amount)} failed.`, (audience) =>
      declineText(newest, audience),
    ),
  ];
}

function openDispute({ id, intentId, dispute, amount }: SubjectPayment, nowMs: number): AttentionNote[] {
  if (dispute?.state !== "needs_answer" && dispute?.state !== "under_review") return [];
  const { dueBy, reason, state } = dispute;
  const sum = ofSum(dispute.amount ?? amount);
  const headline = dispute.isInquiry
    ? `The bank is asking about a payment${sum}.`
    : `A payment${sum} is disputed.`;
  const next =
    state === "under_review"
      ? "The bank is reviewing it."
      : dueBy
        ? dated`The answer ${msOf(dueBy) < nowMs ? "was" : "is"} due by ${deadline(dueBy)}.`
        : "The bank gave no date for an answer, and may allow none.";
  const found = note("dispute", [id, intentId, dispute.id], headline, () =>
    sentences(reason && `Reason: ${reason}.`, next),
  );
  return [{ ...found, forCustomer: null }];
}

function failedRefunds({ id, intentId, refunds }: SubjectPayment): AttentionNote[] {
  return refunds.flatMap((refund, index) => {
    const wasMadeAgain = refunds
      .slice(0, index)
      .some((newer) => !isUndone(newer) && minorOf(newer.amount) >= minorOf(refund.amount));
    if (refund.status !== "failed" || wasMadeAgain) return [];
    const headline = `A refund${ofSum(refund.amount)} did not reach the customer.`;
    const found = note("refund_failed", [id, intentId, refund.id], headline, () =>
      sentences(
        refund.created && dated`It was made on ${day(refund.created)}.`,
        refund.failure && `Reason: ${refund.failure.text}.`,
      ),
    );
    return { ...found, forCustomer: refundText(refund, "customer") };
  });
}

function chargedTwice(payments: SubjectPayment[], nowMs: number): AttentionNote[] {
  const kept = payments.filter(
    ({ status, taken, refunded, dispute, created }) =>
      status === "paid" &&
      minorOf(refunded) < minorOf(taken) &&
      dispute?.state !== "lost" &&
      nowMs - msOf(created) < TWICE.mattersMs,
  );
  return kept.flatMap((newer, index) => {
    const older = kept
      .slice(index + 1)
      .find((other) => other.livemode === newer.livemode && isSameSum(other.taken, newer.taken));
    const apartMs = older ? msOf(newer.created) - msOf(older.created) : Infinity;
    if (!older || apartMs > TWICE.withinMs) return [];
    const apart =
      apartMs < MINUTE_MS ? "less than a minute" : plural(Math.round(apartMs / MINUTE_MS), "minute");
    const differs = (field: "order" | "invoiceId") =>
      newer[field] && older[field] && newer[field] !== older[field];
    const ids = [newer, older].flatMap(({ id, intentId }) => [id, intentId]);
    return note("charged_twice", ids, `${newer.taken?.text} was paid twice, ${apart} apart.`, () =>
      sentences(
        dated`Both payments went through on ${day(newer.created)}${newer.method && newer.method === older.method ? `, on ${newer.method}` : ""}.`,
        differs("order")
          ? "They are for different orders."
          : differs("invoiceId") && "They are for different invoices.",
      ),
    );
  });
}

function awaited(
  { id, intentId, status, amount, method, payBy, paidLater, created }: SubjectPayment,
  nowMs: number,
): AttentionNote[] {
  if (status !== "awaiting" || paidLater || nowMs - msOf(payBy ?? created) > RECENT_MS) return [];
  return [
    note(
      "awaiting_payment",
      [id, intentId],
      `A payment${ofSum(amount)}${method ? ` (${method})` : ""} has not been made yet.`,
      () =>
        payBy
          ? dated`The deadline ${msOf(payBy) < nowMs ? "was" : "is"} ${deadline(payBy)}.`
          : dated`It was started on ${day(created)}.`,
    ),
  ];
}

function endingPlans({ subscriptions }: SummaryLists, nowMs: number): AttentionNote[] {
  return subscriptions.flatMap(({ id, plan, endsAt, endReason }) => {
    const leftMs = endsAt ? msOf(endsAt) - nowMs : -1;
    if (!endsAt || leftMs <= 0 || leftMs > ENDS_SOON_MS) return [];
    return note(
      "ending",
      [id],
      `${planName(plan)} is about to end.`,
      () => dated`It ends on ${day(endsAt)}${endReason ? `: ${endReason}` : ""}.`,
    );
  });
}

function planName(plan: string | null): string {
  return plan ? `The ${plan} plan` : "The subscription";
}
