import { attention, failure, type Headline, neutral, success } from "@/lib/model/events/headline";
import { type Json, numberAt, textAt, valueAt } from "@/lib/model/json";
import { inWords } from "@/lib/model/text/plain-words";
import { amountAt, minorAs, minorAt, neverTaken } from "@/lib/providers/stripe/amounts";
import { methodName } from "@/lib/providers/stripe/object-facts";
import { failedPayment, failureReason } from "./decline-reasons";
import { type Happening, newStatus, type Sentence } from "./happening";

const NEXT_ACTIONS = new Map([
  ["boleto_display_details", "Awaiting Boleto payment"],
  ["display_bank_transfer_instructions", "Awaiting bank transfer"],
  ["konbini_display_details", "Awaiting konbini payment"],
  ["multibanco_display_details", "Awaiting Multibanco payment"],
  ["oxxo_display_details", "Awaiting OXXO payment"],
  ["verify_with_microdeposits", "Awaiting bank account verification"],
]);

const DISPUTE_STATES = new Map([
  ["appeal_needs_response", attention("Dispute appeal needs a response")],
  ["appeal_under_review", neutral("Dispute appeal is under review")],
  ["lost", failure("Dispute lost")],
  ["needs_response", attention("Dispute needs a response")],
  ["prevented", success("Dispute prevented")],
  ["under_review", neutral("Dispute is under review by the bank")],
  ["warning_closed", neutral("Inquiry closed without a dispute")],
  ["warning_needs_response", attention("Inquiry needs a response")],
  ["warning_under_review", neutral("Inquiry is under review by the bank")],
  ["won", success("Dispute won")],
]);
const DISPUTE_ENDINGS = new Set(["lost", "prevented", "warning_closed", "won"]);

/** A bank debit that fails after it succeeded comes as a dispute, though the customer has disputed nothing. */
const RETURNED_DEBITS = new Set(["bank_cannot_process", "incorrect_account_details", "insufficient_funds"]);

const CHECKOUT_ENDINGS = new Map([
  ["paid", success("Checkout completed and paid")],
  ["unpaid", neutral("Checkout completed, payment still to come")],
]);

const SAYS_NOTHING = new Set(["general", "misc", "other"]);

/** Payments, refunds, disputes, checkout, payouts and the ways to pay. */
export const PAYMENT_SENTENCES: Record<string, Sentence> = {
  "payment_intent.created": neutral("Payment started"),
  "payment_intent.processing": neutral("Payment is processing"),
  "payment_intent.payment_failed": ({ object }) => failedPayment(object),
  "payment_intent.canceled": ({ object }) =>
    neutral("Payment canceled", wordsAt(object, "cancellation_reason")),
  "payment_intent.partially_funded": attention("Payment partly funded"),
  "payment_intent.requires_capture": neutral("Payment authorized, ready to capture"),
  "payment_intent.requires_action": ({ object }) =>
    attention(
      NEXT_ACTIONS.get(textAt(object, "next_action", "type") ?? "") ?? "Payment needs customer action",
    ),
  "payment_intent.amount_capturable_updated": ({ object }) =>
    neutral(
      numberAt(object, "amount_capturable")
        ? "Payment authorized, ready to capture"
        : "Amount to capture changed",
    ),

  "charge.succeeded": chargeSucceeded,
  "charge.captured": chargeCaptured,
  "charge.pending": neutral("Payment is pending"),
  "charge.expired": attention("Authorization expired before capture"),
  "charge.disputed": attention("Payment disputed"),
  "charge.failed": ({ object }) => failedPayment(object),
  "charge.refunded": chargeRefunded,

  "refund.created": ({ object }) => neutral("Refund created", wordsAt(object, "reason")),
  "refund.failed": ({ object }) => refundFailed(object),
  "refund.updated": refundUpdated,
  "charge.refund.updated": refundUpdated,

  "charge.dispute.created": ({ object }) =>
    attention(
      RETURNED_DEBITS.has(textAt(object, "reason") ?? "")
        ? "Bank debit returned as a dispute"
        : textAt(object, "status")?.startsWith("warning_")
          ? "Dispute inquiry opened"
          : "Dispute opened",
      wordsAt(object, "reason"),
    ),
  "charge.dispute.updated": (happening) => DISPUTE_STATES.get(newStatus(happening) ?? "") ?? null,
  "charge.dispute.closed": ({ object }) => {
    const status = textAt(object, "status") ?? "";
    return (DISPUTE_ENDINGS.has(status) && DISPUTE_STATES.get(status)) || null;
  },
  "charge.dispute.funds_withdrawn": attention("Disputed funds withdrawn"),
  "charge.dispute.funds_reinstated": success("Disputed funds returned to you"),
  ...Object.fromEntries(
    [...DISPUTE_STATES].map(([status, headline]) => [`charge.dispute.${status}`, headline]),
  ),

  "radar.early_fraud_warning.created": ({ object }) =>
    attention("Early fraud warning", wordsAt(object, "fraud_type")),
  "review.opened": attention("Payment flagged for fraud review"),
  "review.closed": ({ object }) => neutral("Fraud review closed", wordsAt(object, "closed_reason")),

  "checkout.session.created": neutral("Checkout started"),
  "checkout.session.completed": ({ object }) =>
    CHECKOUT_ENDINGS.get(textAt(object, "payment_status") ?? "") ?? success("Checkout completed"),
  "checkout.session.expired": neutral("Checkout expired unfinished"),
  "checkout.session.async_payment_succeeded": success("Delayed checkout payment received"),
  "checkout.session.async_payment_failed": failure("Delayed checkout payment failed"),

  "payout.created": ({ object }) =>
    isDebit(object) ? attention("Debit of your bank account started, to cover a negative balance") : null,
  "payout.paid": ({ object }) =>
    isDebit(object)
      ? attention(
          `${minorAs(-minorAt(object, "amount"), object)?.text ?? "Money"} taken from your bank account, to cover a negative balance`,
        )
      : success("Payout paid"),
  "payout.failed": ({ object }) =>
    failure(isDebit(object) ? "Debit of your bank account failed" : "Payout failed", failureReason(object)),
  "payout.canceled": ({ object }) =>
    isDebit(object) ? neutral("Debit of your bank account canceled") : null,
  "payout.reconciliation_completed": neutral("Payout reconciled"),
  "balance.available": neutral("Available balance updated"),

  "setup_intent.created": (_, subject) => neutral(`${subject} started`),
  "setup_intent.succeeded": success("Payment method set up for later use"),
  "setup_intent.requires_action": (_, subject) => attention(`${subject} needs customer action`),
  "setup_intent.setup_failed": ({ object }, subject) => failure(`${subject} failed`, failureReason(object)),
  "payment_method.attached": (_, subject) => neutral(`${subject} saved to the customer`),
  "payment_method.detached": (_, subject) => neutral(`${subject} removed from the customer`),
  "payment_method.automatically_updated": (_, subject) => neutral(`${subject} updated by the card network`),
  "customer.source.expiring": (_, subject) => attention(`${subject} expires soon`),
};

function wordsAt(object: Json, key: string): string | null {
  const code = textAt(object, key);
  return code && !SAYS_NOTHING.has(code) ? inWords(code) : null;
}

const isDebit = (payout: Json) => minorAt(payout, "amount") < 0;

function chargeSucceeded({ object }: Happening): Headline {
  const details = valueAt(object, "payment_method_details") ?? valueAt(object, "source");
  const method = methodName(details);
  if (object.captured === false) return neutral(`${method ?? "Payment"} authorized, not yet captured`);
  if (!method) return success("Payment succeeded");
  return success(/\d$/.test(method) ? `${method} charged` : `${method} payment received`);
}

function chargeCaptured({ object }: Happening): Headline {
  const [taken, held] = [amountAt(object, "amount_captured"), amountAt(object, "amount")];
  const isPart = taken && held && taken.minor !== 0 && taken.text !== held.text;
  return success("Payment captured", isPart ? `${taken.text} of ${held.text} authorized` : null);
}

function chargeRefunded({ object, apiVersion }: Happening): Headline {
  if (object.captured === false) return neutral("Authorization released, nothing was charged");
  const untaken = neverTaken(object, apiVersion);
  const refunded = untaken
    ? minorAs(minorAt(object, "amount_refunded") - untaken, object)
    : amountAt(object, "amount_refunded");
  const taken = amountAt(object, minorAt(object, "amount_captured") ? "amount_captured" : "amount");
  if (untaken && refunded?.minor === 0) return neutral("The part that was never charged was released");
  if (object.refunded === true || (refunded && refunded.text === taken?.text)) {
    return neutral("Payment refunded in full");
  }
  if (!refunded || !taken || refunded.minor === 0) return neutral("Payment refunded");
  return neutral("Payment partly refunded", `${refunded.text} of ${taken.text} so far`);
}

function refundFailed(object: Json): Headline {
  return failure("Refund failed", failureReason(object));
}

function refundUpdated(happening: Happening): Headline | null {
  const status = newStatus(happening);
  if (status) return status === "failed" ? refundFailed(happening.object) : null;
  const gotReference = happening.changes.some(
    ({ path, after }) => /^destination_details\..*\.reference$/.test(path) && after,
  );
  return gotReference ? neutral("Refund got its bank reference") : null;
}
