import { compact, uniq } from "es-toolkit";
import type { Amount } from "@/lib/model/events/event";
import { majorUnits } from "@/lib/model/fields/decimal";
import { METADATA_PREFIX, type FieldValues, type NamedField } from "@/lib/model/fields/fields";
import { isJsonObject, objectAt, type Json } from "@/lib/model/json";
import { normalizeText } from "@/lib/model/text/typed-input";

// Stripe allows 50 keys of 500 characters. A provider without a limit must not fill the index.
const MOST_KEYS = 100;
const LONGEST_VALUE = 500;

const BRANDS = new Map([
  ["american_express", "amex"],
  ["diners_club", "diners"],
  ["master", "mastercard"],
]);

type Given = Partial<
  Record<Exclude<NamedField, "amount" | "currency">, (string | null | undefined | false)[]>
>;

/** Puts what a provider reads from an object into the shape that all share. `amounts` has the event's own first. */
export function toFieldValues(
  object: Json | undefined,
  amounts: (Amount | null)[],
  given: Given,
): FieldValues {
  const fields: FieldValues = {};
  function put(field: string, values: (string | null | undefined | false)[]): void {
    const kept = values.some(Boolean)
      ? uniq(compact(values).map((value) => value.slice(0, LONGEST_VALUE)))
      : null;
    if (kept) fields[field] = kept;
  }

  for (const [field, values] of Object.entries(given))
    put(field, field === "brand" ? withOurNames(values) : values);
  const known = compact(amounts);
  put("amount", known.map(majorUnits));
  put("currency", [...known.map(({ currency }) => currency), ...currencyOf(object)]);
  const metadata = Object.entries(objectAt(object, "metadata") ?? {})
    .filter(([, value]) => value !== null && !Array.isArray(value) && !isJsonObject(value))
    .slice(0, MOST_KEYS);
  for (const [key, value] of metadata)
    put(METADATA_PREFIX + normalizeText(key).toLowerCase(), [String(value)]);
  return fields;
}

function withOurNames(brands: (string | null | undefined | false)[]): (string | undefined)[] {
  return compact(brands)
    .map((brand) => brand.toLowerCase().replaceAll(" ", "_"))
    .flatMap((brand) => [BRANDS.get(brand), brand]);
}

function currencyOf(object: Json | undefined): string[] {
  return isJsonObject(object) && typeof object.currency === "string" ? [object.currency.toUpperCase()] : [];
}
