import { closest } from "fastest-levenshtein";
import { foldName, normalizeText, quoted } from "@/lib/model/text/typed-input";

/** A `code` is a provider's word such as `insufficient_funds`, which people may type with spaces. */
export type FieldKind = "number" | "time" | "code" | "text";

/** The fields that mean the same for every provider. */
export const NAMED_FIELDS = {
  amount: { label: "Amount", kind: "number" },
  currency: { label: "Currency", kind: "text" },
  status: { label: "Status", kind: "code" },
  reason: { label: "Reason", kind: "code" },
  method: { label: "Payment method", kind: "code" },
  brand: { label: "Card brand", kind: "code" },
  last4: { label: "Last 4 digits", kind: "text" },
  country: { label: "Country", kind: "text" },
  order: { label: "Order", kind: "text" },
  invoice: { label: "Invoice", kind: "text" },
  plan: { label: "Plan", kind: "text" },
  due: { label: "Due", kind: "time" },
  concern: { label: "Concern", kind: "code" },
} as const satisfies Record<string, { label: string; kind: FieldKind }>;

export type NamedField = keyof typeof NAMED_FIELDS;

/** The values of the field `concern`: what is wrong or pending with an object, in words that providers share. */
export type Concern = "payment_failed" | "awaiting_customer" | "dispute_needs_answer" | "past_due";

/**
 * An event's named and metadata fields. The first value of each is the one that is shown and counted. The others find
 * it too, as the amount in the customer's own currency does. An amount is in major units, and a time in ISO 8601.
 */
export type FieldValues = Record<string, string[]>;

export const METADATA_PREFIX = "metadata.";
const PATH_PREFIX = "data.";

export const isNamed = (field: string): field is NamedField => Object.hasOwn(NAMED_FIELDS, field);

/** A path in the payload has no index, so a test of one reads every event that the rest of the filter lets through. */
export const isPath = (field: string) => field.startsWith(PATH_PREFIX);

export function kindOfField(field: string): FieldKind {
  return isNamed(field) ? NAMED_FIELDS[field].kind : "text";
}

export function labelOfField(field: string): string {
  return isNamed(field) ? NAMED_FIELDS[field].label : field;
}

/** Equal for values that differ only in case, width or spacing. */
export function foldValue(field: string, value: string): string {
  return kindOfField(field) === "code" ? foldName(value).replace(/[ -]/g, "_") : foldName(value);
}

/** A field's name as we spell it. A problem completes the sentence "The parameter …". */
export function parseFieldName(typed: string): { field: string } | { problem: string } {
  const text = normalizeText(typed);
  const lower = text.toLowerCase();
  if (isNamed(lower) || (lower.startsWith(METADATA_PREFIX) && lower !== METADATA_PREFIX))
    return { field: lower };
  if (isPath(lower) && lower !== PATH_PREFIX) return { field: PATH_PREFIX + text.slice(PATH_PREFIX.length) };
  const [first = "", ...rest] = lower.split(".");
  const start = closest(
    first,
    rest.length > 0 ? ["metadata", "data"] : [...Object.keys(NAMED_FIELDS), "metadata"],
  );
  const nearest = isNamed(start) ? start : `${start}.${rest.join(".") || "<key>"}`;
  return {
    problem: `names the field ${quoted(text)}, which does not exist. Did you mean ${quoted(nearest)}? The fields are ${Object.keys(NAMED_FIELDS).join(", ")}, metadata.<key>, and paths that start with "data."`,
  };
}

/** A field's name as we spell it, or null if there is no such field. */
export function fieldNamed(typed: string): string | null {
  const parsed = parseFieldName(typed);
  return "field" in parsed ? parsed.field : null;
}
