import type { Amount } from "@/lib/model/events/event";
import { type Json, listAt, numberAt, parseJson, textAt, valueAt } from "@/lib/model/json";
import { type CurrencyDecimals, toAmount } from "@/lib/model/money/money";

/** ISK, UGX, HUF and TWD are missing on purpose: Stripe sends them in hundredths. */
export const STRIPE_DECIMALS: CurrencyDecimals = Object.fromEntries([
  ..."BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" ").map((code) => [code, 0]),
  ..."BHD JOD KWD OMR TND".split(" ").map((code) => [code, 3]),
]);

/** The fields that hold a kind's amount, where it is not `amount`. The first that is not zero counts. */
const FIELDS_BY_KIND = new Map([
  ["checkout.session", ["amount_total"]],
  ["coupon", ["amount_off"]],
  ["customer_cash_balance_transaction", ["net_amount"]],
  ["invoice", ["amount_due"]],
  ["invoice_payment", ["amount_paid", "amount_requested"]],
  ["price", ["unit_amount"]],
  ["quote", ["amount_total"]],
]);

/** Events that are about another amount than their object's own. */
const FIELDS_BY_EVENT = new Map([
  ["charge.captured", ["amount_captured", "amount"]],
  ["invoice.overpaid", ["amount_overpaid"]],
  // An invoice paid outside Stripe can show nothing as paid.
  ["invoice.paid", ["amount_paid", "amount_due"]],
  ["invoice.payment_succeeded", ["amount_paid"]],
  ["payment_intent.amount_capturable_updated", ["amount_capturable", "amount"]],
  ["payment_intent.succeeded", ["amount_received", "amount"]],
]);

/** Events that are about one step of a running total, and the list that holds the steps, newest first. */
const RUNNING_TOTALS = new Map([
  ["application_fee.refunded", { total: "amount_refunded", steps: "refunds" }],
  ["charge.refunded", { total: "amount_refunded", steps: "refunds" }],
  ["transfer.reversed", { total: "amount_reversed", steps: "reversals" }],
]);

export function amountAt(object: Json | undefined, field: string): Amount | null {
  // API v2 keeps the currency with each amount.
  const minor = valueAt(object, field, "value") ?? valueAt(object, field);
  return toAmount(minor, textAt(object, field, "currency") ?? textAt(object, "currency"), STRIPE_DECIMALS);
}

export function amountOfObject(kind: string | null, object: Json | undefined): Amount | null {
  return firstAmount(object, FIELDS_BY_KIND.get(kind ?? "") ?? ["amount"]);
}

/** The amount that an event is about: the refund's rather than the payment's, what was paid rather than due. */
export function amountOfEvent(
  type: string,
  kind: string | null,
  object: Json,
  previous: Json,
): Amount | null {
  const running = RUNNING_TOTALS.get(type);
  if (running) {
    const step =
      difference(valueAt(object, running.total), valueAt(previous, running.total)) ??
      valueAt(listAt(object, running.steps, "data")[0], "amount");
    return toAmount(step, textAt(object, "currency"), STRIPE_DECIMALS) ?? amountAt(object, running.total);
  }
  return firstAmount(object, FIELDS_BY_EVENT.get(type) ?? []) ?? amountOfObject(kind, object);
}

function firstAmount(object: Json | undefined, fields: string[]): Amount | null {
  const amounts = fields.map((field) => amountAt(object, field)).filter((amount) => amount !== null);
  return amounts.find(({ minor }) => numberAt(minor) !== 0) ?? amounts[0] ?? null;
}

/** Exact for integers of any size; null unless the total grew. */
function difference(now: Json | undefined, before: Json | undefined): Json {
  const [total, earlier] = [now, before].map((value) =>
    numberAt(value) !== null && /^\d+$/.test(String(value)) ? BigInt(String(value)) : undefined,
  );
  if (total === undefined || earlier === undefined || total <= earlier) return null;
  return parseJson(String(total - earlier));
}
