import { isoAt } from "@/lib/model/events/envelope";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Concern, FieldValues } from "@/lib/model/fields/fields";
import { valuesAtPath } from "@/lib/model/fields/payload-path";
import { listAt, numberAt, objectAt, textAt, textAtPath, type JsonObject } from "@/lib/model/json";
import { toFieldValues } from "@/lib/providers/field-values";
import { orderOf } from "@/lib/providers/stripe/links/belongs-to";
import { itemsOf, presentedAmount } from "./amounts";
import { idOf } from "./object-facts";

/** Where an object keeps the way that it is paid, best first. */
const METHOD_PATHS = [
  ["payment_method_details"],
  ["last_payment_error", "payment_method"],
  ["last_setup_error", "payment_method"],
  ["latest_charge", "payment_method_details"],
  ["charges", "data", "0", "payment_method_details"],
  ["payment_method"],
  ["source"],
];
const METHOD_KINDS = ["payment_method", "source", "card", "bank_account"];

/** The most exact first. */
const REASON_PATHS = [
  ...["last_payment_error", "last_setup_error"].flatMap((error) => [
    `${error}.decline_code`,
    `${error}.code`,
  ]),
  "last_finalization_error.code",
  "failure_code",
  "failure_reason",
  "reason",
  "cancellation_details.reason",
  "cancellation_reason",
  "fraud_type",
];
const COUNTRY_PATHS = [
  "billing_details.address.country",
  "customer_details.address.country",
  "customer_address.country",
  "address.country",
];

export function stripeFields({ row, payload }: DeskEvent): FieldValues {
  const object = objectAt(payload, "data", "object") ?? objectAt(payload, "changes", "after");
  const kind = textAt(object, "object") ?? row.object?.type ?? "";
  const textOf = (path: string) => textAtPath(object, path);
  const method = METHOD_KINDS.includes(kind)
    ? object
    : METHOD_PATHS.map((path) => objectAt(object, ...path)).find(Boolean);
  const methodType = textAt(method, "type") ?? textAt(method, "object");
  const details = objectAt(method, methodType ?? "") ?? method;
  const [onlyType, otherType] = valuesAtPath(object, "payment_method_types");
  // An authorized charge's outcome gives the reason for a review, which is no refusal.
  const wasRefused = !["authorized", "manual_review"].includes(textOf("outcome.type") ?? "");
  const prices = [...itemsOf(object), ...listAt(object, "lines", "data").flatMap(itemsOf)].map(
    ({ price }) => price,
  );
  return toFieldValues(object, [row.amount, presentedAmount(object)], {
    status: [textOf("status")],
    reason: [wasRefused && textOf("outcome.reason"), ...REASON_PATHS.map(textOf)],
    method: [
      methodType ?? textOf("destination_details.type") ?? (otherType ? null : onlyType),
      textAt(details, "wallet", "type"),
    ],
    brand: [textAt(details, "brand")],
    last4: [textAt(details, "last4"), textAt(details, "wallet", "dynamic_last4")],
    country: [textAt(details, "country") ?? COUNTRY_PATHS.map(textOf).find(Boolean)],
    order: [orderOf(kind, object)],
    invoice: kind === "invoice" ? [textOf("number"), row.object?.id] : [idOf(object, "invoice")],
    plan: [
      ...prices.flatMap((price) => [
        textAt(price, "nickname") ?? textAt(price, "product", "name"),
        textAt(price, "lookup_key"),
        textAt(price, "id"),
      ]),
      ...valuesAtPath(object, "lines.data.pricing.price_details.price"),
    ],
    due: [object && dueOf(kind, object)],
    concern: [object && !row.type.startsWith("v1.") && concernOf(kind, object)],
  });
}

/** The deadline that someone has to meet, or else when Stripe next acts. */
function dueOf(kind: string, object: JsonObject): string | null {
  const evidence = objectAt(object, "evidence_details");
  if (kind === "dispute") return numberAt(evidence, "due_by") ? isoAt(evidence, "due_by") : null;
  if (kind === "invoice") return isoAt(object, "due_date") ?? isoAt(object, "next_payment_attempt");
  const voucher = objectAt(object, "next_action", textAt(object, "next_action", "type") ?? "");
  return isoAt(voucher, "expires_at") ?? isoAt(voucher, "expires_after");
}

function concernOf(kind: string, object: JsonObject): Concern | null {
  const status = textAt(object, "status") ?? "";
  if (kind === "charge") return status === "failed" ? "payment_failed" : null;
  if (kind === "dispute") return status.endsWith("needs_response") ? "dispute_needs_answer" : null;
  if (kind === "subscription") return status === "past_due" || status === "unpaid" ? "past_due" : null;
  if (kind !== "payment_intent") return null;
  if (status === "requires_action") return "awaiting_customer";
  // An attempt is told by its charge. One that failed before it had a charge, as in 3-D Secure, has only its intent.
  const error = objectAt(object, "last_payment_error");
  const hasCharge =
    idOf(error, "charge") ?? idOf(object, "latest_charge") ?? listAt(object, "charges", "data")[0];
  return status === "requires_payment_method" && error && !hasCharge && error.code !== "card_declined"
    ? "payment_failed"
    : null;
}
