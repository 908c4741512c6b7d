import { idAt, timeAt } from "@/lib/model/events/envelope";
import type { Amount, Customer } from "@/lib/model/events/event";
import { clip } from "@/lib/model/events/headline";
import { type Json, listAt, textAt, valueAt } from "@/lib/model/json";
import { type CurrencyDecimals, toAmount } from "@/lib/model/money/money";

/** Every other currency is in hundredths, IDR and TWD included. */
export const KOMOJU_DECIMALS: CurrencyDecimals = { JPY: 0, KRW: 0, VND: 0 };

const TITLES = new Map([
  ["customer", "email"],
  ["settlement", "reference"],
]);

export function amountAt(object: Json | undefined, field: string, currency = textAt(object, "currency")) {
  const value = valueAt(object, field);
  // Before API version 2025-01-28, a settlement's amount was text.
  const minor = typeof value === "string" && /^-?\d{1,15}(\.0+)?$/.test(value) ? Number(value) : value;
  return toAmount(minor, currency, KOMOJU_DECIMALS);
}

/** A payment's `amount` is before tax; `total` is what the customer pays. A settlement's `_cents` are minor units too. */
export function amountOf(object: Json): Amount | null {
  return (
    amountAt(object, "total") ?? amountAt(object, "settlement_amount_cents") ?? amountAt(object, "amount")
  );
}

/** A refund event carries the payment with all its refunds. It is about the one made nearest to it. */
export function refundAt(payment: Json, eventMs: number): Json | undefined {
  const distanceMs = (refund: Json) => Math.abs((timeAt(refund, "created_at") ?? 0) - eventMs);
  const [first, ...others] = listAt(payment, "refunds");
  if (first === undefined) return undefined;
  return others.reduce(
    (nearest, refund) => (distanceMs(refund) <= distanceMs(nearest) ? refund : nearest),
    first,
  );
}

export function customerOf(type: string | null, object: Json | undefined): Customer | null {
  const customer = {
    // The `id` of a subscription's customer is an internal number; `uuid` is the one that the API takes.
    id:
      type === "customer"
        ? (idAt(object, "uuid") ?? idAt(object, "id"))
        : (idAt(object, "customer") ?? idAt(object, "customer", "uuid") ?? idAt(object, "customer_id")),
    email:
      textAt(object, "payment_details", "email") ??
      textAt(object, "customer", "email") ??
      textAt(object, "customer_email") ??
      (type === "customer" || type === "session" ? textAt(object, "email") : null),
    name:
      familyNameFirst(object, "customer_") ??
      familyNameFirst(valueAt(object, "payment_details"), "") ??
      textAt(object, "customer_name"),
  };
  return customer.id || customer.email || customer.name ? customer : null;
}

/** What people call the object: an order number, an email. */
export function titleOf(type: string, object: Json | undefined): string | null {
  const title = textAt(object, TITLES.get(type) ?? "external_order_num");
  return title && clip(title);
}

function familyNameFirst(holder: Json | undefined, prefix: string): string | null {
  const names = [textAt(holder, `${prefix}family_name`), textAt(holder, `${prefix}given_name`)];
  return names.filter(Boolean).join(" ") || null;
}
