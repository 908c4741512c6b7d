import { clip, failure, type Headline } from "@/lib/model/events/headline";
import { type Json, objectAt, textAt } from "@/lib/model/json";
import type { FailureReason } from "@/lib/model/summary/summary";
import { inWords } from "@/lib/model/text/plain-words";

const NO_REASON = "the bank gave no reason";

/** Codes that do not explain themselves. Others, such as `insufficient_funds`, are shown as words. */
const REASONS = new Map([
  ["account_closed", "the bank account is closed"],
  ["account_frozen", "the bank account is frozen"],
  ["approve_with_id", "the bank could not authorize it"],
  ["authentication_required", "the customer must authenticate"],
  ["call_issuer", "the customer must call their bank"],
  ["card_not_supported", "the card does not allow this kind of purchase"],
  ["card_velocity_exceeded", "the card is over its limit"],
  ["charge_for_pending_refund_disputed", "the payment was disputed meanwhile"],
  ["could_not_process", "the bank could not process it"],
  ["currency_not_supported", "the card does not take this currency"],
  ["debit_not_authorized", "the account does not allow debits"],
  ["declined", "the bank declined it"],
  ["do_not_honor", `${NO_REASON} (do not honor)`],
  ["do_not_try_again", "the bank says not to try again"],
  ["duplicate_transaction", "the same payment was just made"],
  ["elevated_risk_level", "elevated fraud risk"],
  ["fraudulent", "suspected fraud"],
  ["generic_decline", "no reason given"],
  ["highest_risk_level", "high fraud risk"],
  ["incorrect_number", "wrong card number"],
  ["incorrect_zip", "wrong postal code"],
  ["issuer_not_available", "the bank could not be reached"],
  ["lost_card", "the card was reported lost"],
  ["merchant_blacklist", "it is on your block list"],
  ["no_account", "the bank account was not found"],
  ["no_action_taken", NO_REASON],
  ["payment_intent_authentication_failure", "the customer did not pass authentication"],
  ["payment_intent_payment_attempt_expired", "the customer did not pay in time"],
  ["pickup_card", "the bank has withdrawn the card"],
  ["rule", "it matched one of your Radar rules"],
  ["setup_intent_authentication_failure", "the customer did not pass authentication"],
  ["stolen_card", "the card was reported stolen"],
  ["test_mode_live_card", "a real card was used in test mode"],
  ["testmode_decline", "a test card was used in live mode"],
  ["transaction_not_allowed", "the bank does not allow this payment"],
  ["try_again_later", "the bank says to try again later"],
  ["unknown", "no reason given"],
  ["withdrawal_count_limit_exceeded", "the card is over its limit"],
]);

/** Telling these to whoever holds the card could help a thief, so a customer hears only "declined". */
const NOT_FOR_CUSTOMERS = new Set([
  "elevated_risk_level",
  "fraudulent",
  "highest_risk_level",
  "lost_card",
  "lost_or_stolen_card",
  "merchant_blacklist",
  "pickup_card",
  "restricted_card",
  "rule",
  "stolen_card",
]);

/** Where an object keeps the error of its last attempt. */
const ERROR_PATHS = [
  ["last_payment_error"],
  ["last_setup_error"],
  ["last_finalization_error"],
  ["payment_intent", "last_payment_error"],
];

interface Trouble {
  code: string | null;
  declineCode: string | null;
  message: string | null;
}

/** Why an object failed, in words, if it says. */
export function failureReason(object: Json): string | null {
  const { code, declineCode, message } = troubleOf(object);
  const cause = declineCode ?? code;
  return cause ? (REASONS.get(cause) ?? inWords(cause)) : message;
}

/** The same with what may be told to the customer. */
export function failureOf(object: Json): FailureReason | null {
  const text = failureReason(object);
  if (!text) return null;
  const { code, declineCode } = troubleOf(object);
  const cause = declineCode ?? code;
  // A bare message is Stripe's own prose, which may name any cause.
  const isPrivate = !cause || NOT_FOR_CUSTOMERS.has(cause) || textAt(object, "outcome", "type") === "blocked";
  const advice =
    textAt(object, "outcome", "advice_code") ?? textAt(object, "last_payment_error", "advice_code");
  return {
    code: cause,
    text: clip(text),
    forCustomer: isPrivate ? null : clip(text),
    isFinal: advice === "do_not_try_again",
  };
}

/** "Card declined: insufficient funds", or "Payment failed" with whatever reason there is. */
export function failedPayment(object: Json): Headline {
  const { code, declineCode } = troubleOf(object);
  if (textAt(object, "outcome", "type") === "blocked")
    return failure("Payment blocked", failureReason(object));
  if (code !== "card_declined") return failure("Payment failed", failureReason(object));
  return failure("Card declined", declineCode && failureReason(object));
}

function troubleOf(object: Json): Trouble {
  const error = ERROR_PATHS.map((path) => objectAt(object, ...path)).find(Boolean);
  if (error) {
    return {
      code: textAt(error, "code"),
      declineCode: textAt(error, "decline_code"),
      message: textAt(error, "message"),
    };
  }
  // An authorized charge's outcome gives the reason for a review, which is not why it later failed.
  const refused = !["authorized", "manual_review"].includes(textAt(object, "outcome", "type") ?? "");
  return {
    code: textAt(object, "failure_code") ?? textAt(object, "failure_reason"),
    declineCode: refused ? textAt(object, "outcome", "reason") : null,
    message: textAt(object, "failure_message"),
  };
}
