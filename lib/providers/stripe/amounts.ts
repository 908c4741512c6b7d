import { sum } from "es-toolkit";
import type { Amount } from "@/lib/model/events/event";
import { type Json, listAt, numberAt, objectAt, parseJson, textAt, valueAt } from "@/lib/model/json";
import { type CurrencyDecimals, toAmount } from "@/lib/model/money/money";
import type { InvoiceSummary } from "@/lib/model/summary/summary";

/** ISK, UGX, HUF and TWD are missing on purpose: Stripe sends them in hundredths. */
export const STRIPE_DECIMALS: CurrencyDecimals = Object.fromEntries([
  ..."BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" ").map((code) => [code, 0]),
  ..."BHD JOD KWD OMR TND".split(" ").map((code) => [code, 3]),
]);

const BASIL = "2025-03-31";

/** The fields that hold a kind's amount, where it is not `amount`. The first that is not zero counts. */
const FIELDS_BY_KIND = new Map([
  ["checkout.session", ["amount_total"]],
  ["climate.order", ["amount_total"]],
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
  // An invoice that was paid outside Stripe can show nothing as paid, and one that credit covered nothing as due.
  ["invoice.paid", ["amount_paid", "amount_due", "total"]],
  ["invoice.payment_succeeded", ["amount_paid", "amount_due", "total"]],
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

export const minorAt = (object: Json | undefined, ...keys: string[]) => numberAt(object, ...keys) ?? 0;

/** A sum that we worked out, in the currency of this object. */
export function minorAs(minor: number, object: Json | undefined): Amount | null {
  return toAmount(minor, textAt(object, "currency"), STRIPE_DECIMALS);
}

/** What the customer saw, where they paid in a currency of their own. */
export function presentedAmount(object: Json | undefined): Amount | null {
  const details = valueAt(object, "presentment_details");
  const currency = textAt(details, "presentment_currency");
  if (currency?.toLowerCase() === textAt(object, "currency")?.toLowerCase()) return null;
  return toAmount(valueAt(details, "presentment_amount"), currency, STRIPE_DECIMALS);
}

/**
 * How much of a charge's `amount_refunded` was never taken. Before basil, capturing part of a hold counted the rest as
 * refunded. Without an API version, any total that is large enough is taken to hold that rest.
 */
export function neverTaken(charge: Json | undefined, apiVersion: string | null): number {
  const [asked = 0, taken = 0, refunded = 0] = ["amount", "amount_captured", "amount_refunded"].map(
    (field) => numberAt(charge, field) ?? 0,
  );
  const rest = taken > 0 ? asked - taken : 0;
  return refunded >= rest && (refunded > taken || (apiVersion ?? "") < BASIL) ? rest : 0;
}

/** What moved through Stripe for an invoice, and how a paid one was settled. */
export function settlementOf(invoice: Json | undefined): {
  collected: number;
  settledBy: InvoiceSummary["settledBy"];
} {
  const [due, paid] = [minorAt(invoice, "amount_due"), minorAt(invoice, "amount_paid")];
  const settled = due - (textAt(invoice, "status") === "paid" ? 0 : minorAt(invoice, "amount_remaining"));
  const outside =
    valueAt(invoice, "paid_out_of_band") === true ? due : minorAt(invoice, "amount_paid_off_stripe");
  // Stripe does not say whether `amount_paid` includes what was paid outside it. This is right either way.
  const collected = outside > 0 ? Math.max(0, Math.min(paid, settled - outside)) : paid;
  if (textAt(invoice, "status") !== "paid") return { collected, settledBy: null };
  if (collected > 0) return { collected, settledBy: "payment" };
  // Newer API versions may not say how an invoice was paid. If Stripe took none of what was due, someone else did.
  if (outside > 0 || due > 0)
    return {
      collected,
      settledBy: numberAt(invoice, "amount_paid") === null && outside === 0 ? "payment" : "outside",
    };
  const usedCredit =
    minorAt(invoice, "starting_balance") < 0 || minorAt(invoice, "pre_payment_credit_notes_amount") > 0;
  return { collected, settledBy: minorAt(invoice, "total") > 0 && usedCredit ? "credit" : "nothing_due" };
}

/** What a subscription's fixed prices come to in each period. Null if it has none, or one that cannot be worked out. */
export function recurringAmount(subscription: Json | undefined): Amount | null {
  const fixed = itemsOf(subscription).filter(({ isMetered }) => !isMetered);
  const currency = textAt(subscription, "currency") ?? textAt(fixed[0]?.price, "currency");
  const parts = fixed.map(({ price, quantity }) => {
    const unit = numberAt(price, "unit_amount") ?? numberAt(price, "amount");
    // A price can have other currencies than its own, and events do not hold their amounts.
    if (unit === null || (textAt(price, "currency") ?? currency) !== currency) return NaN;
    const packages = valueAt(price, "transform_quantity") ?? valueAt(price, "transform_usage");
    const round = textAt(packages, "round") === "down" ? Math.floor : Math.ceil;
    return unit * round((quantity ?? 1) / (numberAt(packages, "divide_by") ?? 1));
  });
  return parts.length === 0 || parts.some(Number.isNaN) ? null : minorAs(sum(parts), { currency });
}

/** A subscription's prices, in any API version. */
export function itemsOf(subscription: Json | undefined) {
  const listed = listAt(subscription, "items", "data");
  return (listed.length > 0 ? listed : [subscription]).flatMap((item) => {
    const price = objectAt(item, "price") ?? objectAt(item, "plan");
    const recurring = objectAt(price, "recurring") ?? price;
    const isMetered = textAt(recurring, "usage_type") === "metered";
    return price ? { item, price, recurring, isMetered, quantity: numberAt(item, "quantity") } : [];
  });
}

export function amountOfObject(kind: string | null, object: Json | undefined): Amount | null {
  if (kind === "subscription") return recurringAmount(object);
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
