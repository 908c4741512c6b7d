import { sumBy } from "es-toolkit";
import { idAt, isoAt } from "@/lib/model/events/envelope";
import { isJsonObject, listAt, numberAt, objectAt, textAt } from "@/lib/model/json";
import { isUndone } from "@/lib/model/summary/standing";
import type { PaymentSummary, RefundSummary } from "@/lib/model/summary/summary";
import type { Copy, History } from "@/lib/providers/histories";
import { amountAt, minorAs, neverTaken, presentedAmount } from "@/lib/providers/stripe/amounts";
import { failureOf } from "@/lib/providers/stripe/sentences/decline-reasons";

const ARRIVALS = {
  usual: "Banks usually show it within 5 to 10 working days.",
  reversal: "The original charge drops off the statement, so no separate credit shows.",
  waiting: "It is sent once the customer has given their bank details.",
};

const minorOf = ({ object }: Copy) => numberAt(object, "amount") ?? 0;
const hasFailed = ({ object }: Copy) => isUndone({ status: textAt(object, "status") ?? "" });

/** A payment's refunds, newest first, from their own events and from what its charge says of them. */
export function refundsOf(
  payment: PaymentSummary,
  charge: History | undefined,
  own: History[],
): Pick<PaymentSummary, "refunds" | "refunded"> {
  const currency = { currency: payment.amount?.currency ?? textAt(own[0]?.latest.object, "currency") };
  // Releasing a hold makes a refund of money that was never taken.
  if (payment.status !== "paid") return { refunds: [], refunded: minorAs(0, currency) };

  const untaken = charge ? untakenPart(charge) : 0;
  const copies = latestCopies(charge, own);
  const release = untaken > 0 ? copies.find((copy) => minorOf(copy) === untaken) : undefined;
  const known = copies.filter((copy) => copy !== release);
  const refunds = known.map((copy) => refundSummary(copy, payment));

  const total = (numberAt(charge?.latest.object, "amount_refunded") ?? 0) - untaken;
  const totalMs = charge?.latest.event.createdMs ?? 0;
  // The total is as of the charge's last event. It lacks later refunds, and still holds those that failed later.
  const inTotal = known.filter(
    (copy) =>
      (numberAt(copy.object, "created") ?? 0) * 1000 <= totalMs &&
      (!hasFailed(copy) || copy.event.createdMs >= totalMs),
  );
  const unexplained =
    total > sumBy(known, minorOf) || known.some((copy) => !inTotal.includes(copy) && !hasFailed(copy))
      ? Math.max(0, total - sumBy(inTotal, minorOf))
      : 0;
  if (unexplained > 0) refunds.unshift(fromTotalAlone(payment, charge, unexplained));

  const returned = unexplained + sumBy(known, (copy) => (hasFailed(copy) ? 0 : minorOf(copy)));
  return { refunds: refunds.reverse(), refunded: minorAs(returned, currency) };
}

/** The copy made at the capture shows best whether the rest was counted as refunded. */
function untakenPart({ copies, latest }: History): number {
  const capture = copies.find(({ event }) => event.row.type === "charge.captured");
  const { object, event } = capture ?? latest;
  return neverTaken(object, capture ? null : textAt(event.payload, "api_version"));
}

/** The newest copy of each refund, oldest refund first. Old API versions list them inside their charge. */
function latestCopies(charge: History | undefined, own: History[]): Copy[] {
  const embedded = (charge?.copies ?? []).flatMap(({ object, event }) =>
    listAt(object, "refunds", "data").flatMap((refund) =>
      isJsonObject(refund) ? { object: refund, event } : [],
    ),
  );
  const byTime = [...embedded, ...own.map(({ latest }) => latest)].sort(
    (a, b) => a.event.createdMs - b.event.createdMs,
  );
  const createdOf = ({ object }: Copy) => numberAt(object, "created") ?? 0;
  return [...new Map(byTime.map((copy) => [idAt(copy.object, "id"), copy])).values()].sort(
    (a, b) => createdOf(a) - createdOf(b),
  );
}

function refundSummary(copy: Copy, payment: PaymentSummary): RefundSummary {
  const { object, event } = copy;
  const status = textAt(object, "status") ?? "pending";
  const way = textAt(object, "destination_details", "type") ?? "card";
  const details = objectAt(object, "destination_details", way);
  const arrival =
    status === "requires_action" ? "waiting" : details?.type === "reversal" ? "reversal" : "usual";
  return {
    id: idAt(object, "id"),
    status,
    created: isoAt(object, "created") ?? event.row.created,
    amount: amountAt(object, "amount"),
    presented: presentedAmount(object),
    reference: textAt(details, "reference"),
    destination: payment.method,
    arrival: hasFailed(copy) ? null : ARRIVALS[arrival],
    failure: status === "failed" ? failureOf(object) : null,
  };
}

function fromTotalAlone(
  { method }: PaymentSummary,
  charge: History | undefined,
  minor: number,
): RefundSummary {
  const refunding = charge?.copies.findLast(({ event }) => event.row.type === "charge.refunded");
  return {
    id: null,
    status: "succeeded",
    created: refunding?.event.row.created ?? null,
    amount: minorAs(minor, charge?.latest.object),
    presented: null,
    reference: null,
    destination: method,
    arrival: ARRIVALS.usual,
    failure: null,
  };
}
