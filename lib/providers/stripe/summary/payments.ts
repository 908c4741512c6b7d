import { isoAt } from "@/lib/model/events/envelope";
import { numberAt, objectAt, textAt, valueAt, type JsonObject } from "@/lib/model/json";
import type { PaymentStatus, PaymentSummary } from "@/lib/model/summary/summary";
import type { Copy, History } from "@/lib/providers/histories";
import { amountAt, minorAs, presentedAmount } from "@/lib/providers/stripe/amounts";
import { orderOf } from "@/lib/providers/stripe/links/belongs-to";
import { idOf, methodName } from "@/lib/providers/stripe/object-facts";
import { particularsOf } from "@/lib/providers/stripe/payment-report";
import { failureOf } from "@/lib/providers/stripe/sentences/decline-reasons";
import { disputeSummary } from "./disputes";
import { refundsOf } from "./refunds";

const INTENT_STATUSES = new Map<string | null, PaymentStatus>([
  ["canceled", "canceled"],
  ["processing", "processing"],
  ["requires_action", "awaiting"],
  ["requires_capture", "authorized"],
  ["succeeded", "paid"],
]);
const NOT_PAID_IN_TIME = "payment_intent_payment_attempt_expired";
const UNDECIDED: PaymentStatus[] = ["awaiting", "processing", "authorized"];

/** Each attempt to take money once. A charge tells of its own attempt, and other objects fill in what no charge tells. */
export function paymentSummaries(all: (kind: string) => History[]): PaymentSummary[] {
  const charges = new Map(all("charge").map((charge) => [charge.id, charge]));
  const attempts = new Map([...charges.values()].map((charge) => [charge.id, fromCharge(charge)]));
  const invoiceCustomers = new Map(
    all("invoice").map(({ id, latest }) => [id, idOf(latest.object, "customer")]),
  );
  for (const intent of all("payment_intent")) {
    addIntent(attempts, intent, charges);
    // Since basil only this free text ties a failed payment to its invoice. It counts if the customer is the same.
    const hinted = textAt(intent.latest.object, "payment_details", "order_reference") ?? "";
    const isInvoice = invoiceCustomers.get(hinted) === idOf(intent.latest.object, "customer");
    for (const attempt of attempts.values())
      if (isInvoice && attempt.intentId === intent.id) attempt.invoiceId = hinted;
  }

  const paymentOf = ({ object, event }: Copy): PaymentSummary | undefined => {
    const [chargeId, intentId] = [idOf(object, "charge"), idOf(object, "payment_intent")];
    const known =
      attempts.get(chargeId ?? "") ??
      [...attempts.values()].find(
        (own) =>
          own.intentId === intentId &&
          own.status === "paid" &&
          (!chargeId || own.id === intentId) &&
          intentId,
      );
    const id = chargeId ?? intentId;
    if (known || !id) return known;
    // Only money that was taken can be refunded or disputed, though we hold no event of its taking.
    const unknown: PaymentSummary = {
      ...blank(id, isoAt(object, "created") ?? event.row.created),
      ...attempts.get(id),
      type: chargeId ? "charge" : "payment_intent",
      intentId,
      status: "paid",
      taken: null,
    };
    attempts.set(id, unknown);
    return unknown;
  };
  for (const dispute of all("dispute")) {
    const payment = paymentOf(dispute.latest);
    // A payment can be disputed twice, and one that is still open matters most.
    if (payment && payment.dispute?.state !== "needs_answer") payment.dispute = disputeSummary(dispute);
  }
  const refunds = all("refund").map((refund) => ({ refund, payment: paymentOf(refund.latest) }));
  return [...attempts.values()].map((payment) => {
    const own = refunds.flatMap((entry) => (entry.payment === payment ? entry.refund : []));
    return { ...payment, ...refundsOf(payment, charges.get(payment.id), own) };
  });
}

function blank(id: string, created: string): PaymentSummary {
  const amounts = { amount: null, taken: null, refunded: null, presented: null, tax: null };
  const facts = {
    method: null,
    last4: null,
    paidAt: null,
    payBy: null,
    failure: null,
    invoiceId: null,
    order: null,
  };
  return {
    id,
    type: "charge",
    intentId: null,
    created,
    status: "paid",
    ...amounts,
    ...facts,
    particulars: [],
    refunds: [],
    dispute: null,
  };
}

/** What charges and intents say alike. */
function basics(
  id: string,
  { object, event }: Copy,
  status: PaymentStatus,
  method: JsonObject | null,
): PaymentSummary {
  const particulars = particularsOf(object);
  return {
    ...blank(id, event.row.created),
    status,
    amount: amountAt(object, "amount"),
    taken: minorAs(0, object),
    presented: presentedAmount(object),
    method: method && methodName(method),
    last4: textAt(method, textAt(method, "type") ?? "card", "last4") ?? textAt(method, "last4"),
    payBy: status === "awaiting" ? (particulars.find(({ isTime }) => isTime)?.value ?? null) : null,
    failure: status === "failed" ? failureOf(object) : null,
    order: orderOf(textAt(object, "object"), object),
    particulars: particulars.filter(({ isTime }) => !isTime),
  };
}

function fromCharge({ id, copies, latest }: History): PaymentSummary {
  const { object } = latest;
  const status = copies.some(({ event }) => event.row.type === "charge.expired")
    ? "expired"
    : chargeStatus(object);
  const payment = basics(
    id,
    latest,
    status,
    objectAt(object, "payment_method_details") ?? objectAt(object, "source"),
  );
  const created = isoAt(object, "created") ?? copies[0]?.event.row.created ?? payment.created;
  const taking = copies.find(
    ({ event }) => /^charge\.(succeeded|captured)$/.test(event.row.type) && event.row.tone === "success",
  );
  return {
    ...payment,
    intentId: idOf(object, "payment_intent"),
    created,
    // Old API versions have no `amount_captured`.
    ...(status === "paid" && {
      taken: amountAt(object, numberAt(object, "amount_captured") ? "amount_captured" : "amount"),
      paidAt: taking?.event.row.created ?? created,
    }),
  };
}

function chargeStatus(charge: JsonObject): PaymentStatus {
  if (charge.status === "failed") return failureOf(charge)?.code === NOT_PAID_IN_TIME ? "expired" : "failed";
  if (charge.status === "pending") return "processing";
  if (charge.captured !== false) return "paid";
  // Stripe calls the release of a hold a refund.
  return charge.refunded === true ? "canceled" : "authorized";
}

function addIntent(
  attempts: Map<string, PaymentSummary>,
  { id, copies, latest }: History,
  charges: Map<string, History>,
): void {
  for (const copy of copies) {
    const { object, event } = copy;
    const error = objectAt(object, "last_payment_error");
    const hasFailed = object.status === "requires_payment_method" && error !== null;
    const status = hasFailed
      ? error.code === NOT_PAID_IN_TIME
        ? "expired"
        : "failed"
      : INTENT_STATUSES.get(textAt(object, "status"));
    if (!status) continue;

    const latestId = idOf(object, "latest_charge") ?? idOf(valueAt(object, "charges", "data", 0), "id");
    const isOver = (chargeId: string | null) =>
      ["failed", "expired"].includes(attempts.get(chargeId ?? "")?.status ?? "");
    // An intent that names no charge is about whichever of its charges ended the same way.
    const sibling = [...attempts.values()].findLast(
      (own) => own.intentId === id && own.id !== id && isOver(own.id) === hasFailed,
    );
    // Until an attempt has a charge of its own, the latest charge is that of an earlier attempt.
    const named = hasFailed
      ? (idOf(error, "charge") ?? (error.type === "card_error" ? latestId : null))
      : isOver(latestId) && status !== "canceled"
        ? null
        : latestId;
    const chargeId = named ?? (latestId === null ? sibling?.id : null);
    if (!chargeId && copy !== latest) continue;

    const told = basics(chargeId ?? id, copy, status, objectAt(error, "payment_method"));
    const known = attempts.get(told.id);
    const taken = amountAt(object, numberAt(object, "amount_received") ? "amount_received" : "amount");
    const outcome = {
      status,
      payBy: told.payBy,
      ...(status === "paid" && { taken, paidAt: event.row.created }),
    };
    if (!known) {
      attempts.set(told.id, {
        ...told,
        ...outcome,
        type: chargeId ? "charge" : "payment_intent",
        intentId: id,
      });
      continue;
    }
    const isNewer = event.createdMs >= (charges.get(known.id)?.latest.event.createdMs ?? 0);
    if (UNDECIDED.includes(known.status) && isNewer) Object.assign(known, outcome);
    if (status === "awaiting" && known.status === "awaiting") known.particulars = told.particulars;
    known.failure ??= known.status === "failed" ? told.failure : null;
    known.intentId ??= id;
    known.order ??= told.order;
    known.presented ??= told.presented;
  }
}
