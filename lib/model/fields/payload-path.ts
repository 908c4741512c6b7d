import { isJsonObject, valueAt, type Json } from "@/lib/model/json";

/** The plain values at a dotted path. A list that the path does not index gives those of all its entries. */
export function valuesAtPath(root: Json | undefined, path: string): string[] {
  return valuesAt(root, path.split("."));
}

function valuesAt(value: Json | undefined, keys: string[]): string[] {
  if (value === undefined) return [];
  if (Array.isArray(value) && !/^\d+$/.test(keys[0] ?? ""))
    return value.flatMap((entry) => valuesAt(entry, keys));
  if (keys.length === 0) return isJsonObject(value) ? [] : [String(value)];
  // A key of metadata can have dots in it.
  const length =
    keys.findIndex((_, index) => valueAt(value, keys.slice(0, index + 1).join(".")) !== undefined) + 1;
  return length > 0 ? valuesAt(valueAt(value, keys.slice(0, length).join(".")), keys.slice(length)) : [];
}
