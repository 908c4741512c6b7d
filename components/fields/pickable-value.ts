import type { Amount, Customer } from "@/lib/model/events/event";
import { isJsonObject, type Json } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";

const LONGEST = 200;

/** A value that a list can be narrowed by: a field's, or that of a filter of its own. */
export type PickableValue = { value: string } & ({ field: string } | { filter: "type" | "customer" });

export function amountValue(amount: Amount | null): PickableValue | null {
  return amount && { field: "amount", value: amount.text.replace(/[^\d.-]/g, "") };
}

export function customerValue(customer: Customer | null): PickableValue | null {
  const value = customer?.id ?? customer?.email;
  return value ? { filter: "customer", value } : null;
}

/** The value at these keys of an event's payload. Null for one that a test cannot name. */
export function payloadValue(keys: (string | number)[], json: Json): PickableValue | null {
  if (keys[0] !== "data" || keys.length < 2 || json === null || Array.isArray(json) || isJsonObject(json))
    return null;
  // Without its index, a path stands for any entry of a list.
  const path = keys.filter((key) => typeof key === "string").join(".");
  const value = String(json).trim();
  if (!value || value.length > LONGEST || value.includes(MASK) || /[:=<>,]/.test(path)) return null;
  // Metadata has an index under its short name.
  const key = /^data\.(?:object\.)?(metadata\..+)$/.exec(path)?.[1];
  return { field: key?.toLowerCase() ?? path, value };
}
