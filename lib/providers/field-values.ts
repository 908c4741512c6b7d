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
  const known = amounts.filter((amount) => amount !== null);
  const brands = (given.brand ?? []).flatMap((brand) =>
    brand ? brand.toLowerCase().replaceAll(" ", "_") : [],
  );
  const metadata = Object.entries(objectAt(object, "metadata") ?? {})
    .filter(([, value]) => value !== null && !Array.isArray(value) && !isJsonObject(value))
    .slice(0, MOST_KEYS)
    .map(([key, value]): [string, string[]] => [
      METADATA_PREFIX + normalizeText(key).toLowerCase(),
      [String(value)],
    ]);
  const named: Record<string, (string | null | undefined | false)[]> = {
    ...given,
    amount: known.map(majorUnits),
    currency: [...known.map(({ currency }) => currency), ...currencyOf(object)],
    brand: brands.flatMap((brand) => [BRANDS.get(brand), brand]),
  };
  const fields: FieldValues = {};
  for (const [field, values] of [...Object.entries(named), ...metadata]) {
    const kept = [...new Set(values.flatMap((value) => (value ? value.slice(0, LONGEST_VALUE) : [])))];
    if (kept.length > 0) fields[field] = kept;
  }
  return fields;
}

function currencyOf(object: Json | undefined): string[] {
  return isJsonObject(object) && typeof object.currency === "string" ? [object.currency.toUpperCase()] : [];
}
