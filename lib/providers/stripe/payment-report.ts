import { isoAt } from "@/lib/model/events/envelope";
import type { Amount, Particular } from "@/lib/model/events/event";
import { attention, failure, type Headline, neutral, success } from "@/lib/model/events/headline";
import { type Json, numberAt, objectAt, textAt, valueAt } from "@/lib/model/json";
import { OUTCOMES, type PaymentReport, REFUNDED_IN_FULL, refundOf } from "@/lib/model/money/payment";
import { humanize } from "@/lib/model/text/plain-words";
import { particulars, storeName } from "@/lib/providers/particulars";
import { amountAt, minorAs, minorAt, neverTaken, presentedAmount } from "./amounts";
import { idOf } from "./object-facts";

type PartialReport = Pick<PaymentReport, "toldBy"> & { id: string | null } & Partial<
    Omit<PaymentReport, "id">
  >;

const DISPUTED = attention("Disputed");
const DISPUTE_ENDINGS = new Map([
  ["lost", failure("Dispute lost")],
  ["prevented", neutral("Dispute prevented")],
  ["warning_closed", success("Inquiry closed")],
  ["won", success("Dispute won")],
]);
const UNDONE_REFUNDS = new Map([
  ["canceled", failure("Refund canceled")],
  ["failed", failure("Refund failed")],
]);
const STATUSES = new Map([
  ["canceled", OUTCOMES.canceled],
  ["failed", OUTCOMES.failed],
  ["pending", OUTCOMES.processing],
  ["processing", OUTCOMES.processing],
  ["requires_action", OUTCOMES.awaiting],
  ["requires_capture", OUTCOMES.authorized],
  ["succeeded", OUTCOMES.paid],
]);

const READERS = new Map<string | null, (object: Json, status: string) => PartialReport | null>([
  ["charge", fromCharge],
  ["payment_intent", fromIntent],
  [
    "refund",
    (refund, status) => ({
      toldBy: "refund",
      id: idOf(refund, "charge"),
      refund: UNDONE_REFUNDS.get(status) ?? neutral("Refund issued", amountAt(refund, "amount")?.text),
    }),
  ],
  [
    "dispute",
    (dispute, status) => ({
      toldBy: "dispute",
      id: idOf(dispute, "charge"),
      dispute: DISPUTE_ENDINGS.get(status) ?? DISPUTED,
    }),
  ],
]);

export function paymentReport(object: Json): PaymentReport | null {
  const told = READERS.get(textAt(object, "object"))?.(object, textAt(object, "status") ?? "");
  if (!told?.id) return null;
  const untold = { created: null, amount: null, outcome: null, refund: null, dispute: null };
  return { type: "charge", intentId: idOf(object, "payment_intent"), ...untold, ...told, id: told.id };
}

function fromCharge(charge: Json, status: string): PartialReport {
  const basics = {
    toldBy: "payment",
    id: idOf(charge, "id"),
    created: isoAt(charge, "created"),
    amount: amountAt(charge, "amount"),
    outcome: STATUSES.get(status) ?? neutral(humanize(status) || "Status unknown"),
    dispute: valueAt(charge, "disputed") === true ? DISPUTED : null,
  } as const;
  const allReturned = valueAt(charge, "refunded") === true;
  if (status !== "failed" && valueAt(charge, "captured") === false) {
    // Stripe calls the release of a hold a refund.
    if (allReturned) return { ...basics, outcome: OUTCOMES.canceled };
    return status === "succeeded" ? { ...basics, outcome: OUTCOMES.authorized } : basics;
  }
  const [taken, returned] = [amountAt(charge, "amount_captured"), amountAt(charge, "amount_refunded")];
  const refund = allReturned ? REFUNDED_IN_FULL : refundOf(returned, basics.amount);
  const whole = basics.amount;
  if (!taken || !whole || taken.minor === 0 || taken.text === whole.text) return { ...basics, refund };
  return {
    ...basics,
    amount: taken,
    outcome: success("Paid", `${taken.text} of ${whole.text} authorized`),
    refund: allReturned ? refund : refundOfPart(charge, taken),
  };
}

/** Old API versions count the part that was never captured as refunded, and a charge does not say which made it. */
function refundOfPart(charge: Json, taken: Amount): Headline | null {
  const [total, untaken] = [minorAt(charge, "amount_refunded"), neverTaken(charge, null)];
  return untaken > 0 && total <= Number(taken.minor)
    ? neutral("Refunded or never charged", minorAs(total, charge)?.text)
    : refundOf(minorAs(total - untaken, charge), taken);
}

function fromIntent(intent: Json, status: string): PartialReport | null {
  const error = objectAt(intent, "last_payment_error");
  const outcome = status === "requires_payment_method" && error ? OUTCOMES.failed : STATUSES.get(status);
  const latest = idOf(intent, "latest_charge") ?? idOf(valueAt(intent, "charges", "data", 0), "id");
  // Until an attempt has a charge of its own, the latest is that of an earlier attempt.
  const chargeId =
    outcome === OUTCOMES.failed ? idOf(error, "charge") : outcome === OUTCOMES.awaiting ? null : latest;
  // Money that was taken is counted under its charge alone.
  if (!outcome || (outcome === OUTCOMES.paid && !chargeId)) return null;
  const intentId = idOf(intent, "id");
  return {
    toldBy: "intent",
    ...(chargeId ? { id: chargeId } : { id: intentId, type: "payment_intent" }),
    intentId,
    amount: amountAt(intent, numberAt(intent, "amount_received") ? "amount_received" : "amount"),
    outcome,
  };
}

export function presentedAs(object: Json): Particular[] {
  return particulars(null, { "In the customer's currency": presentedAmount(object)?.text ?? null });
}

/** A receipt, or the voucher of a payment that is made later: konbini, OXXO, Boleto, Multibanco, a transfer. */
export function particularsOf(object: Json): Particular[] {
  const voucher = objectAt(object, "next_action", textAt(object, "next_action", "type") ?? "");
  const multibanco = objectAt(object, "payment_method_details", "multibanco");
  const codes = Object.entries(objectAt(voucher, "stores") ?? {}).map(([store, numbers]) => {
    const [code, confirmation] = [textAt(numbers, "payment_code"), textAt(numbers, "confirmation_number")];
    return [
      `${storeName(store)} code`,
      code && confirmation ? `${code}, confirmation ${confirmation}` : code,
    ];
  });
  return particulars(isoAt(voucher, "expires_at") ?? isoAt(voucher, "expires_after"), {
    "Receipt number": textAt(object, "receipt_number"),
    "Voucher number": textAt(voucher, "number"),
    "Multibanco entity": textAt(voucher, "entity") ?? textAt(multibanco, "entity"),
    "Payment reference": textAt(voucher, "reference") ?? textAt(multibanco, "reference"),
    ...Object.fromEntries(codes),
  });
}
