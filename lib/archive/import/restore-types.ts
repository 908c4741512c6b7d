import { isJsonObject, parseJson, type Json, type JsonObject } from "@/lib/model/json";
import { limitPassedBy } from "@/lib/model/json-limits";
import { normalizeText } from "@/lib/model/text/typed-input";
import { RULES } from "@/lib/providers/registry";
import { CAUSES } from "./causes";

const { amountKeys, numberKeys, booleanKeys, objectKeys, freeTextKeys } = RULES.files;
const TYPE_BY_KEY = new Map([
  ...amountKeys.map((key) => [key, "amount"] as const),
  ...numberKeys.map((key) => [key, "number"] as const),
  ...booleanKeys.map((key) => [key, "boolean"] as const),
  ...objectKeys.map((key) => [key, "object"] as const),
  ...freeTextKeys.map((key) => [key, "free text"] as const),
]);
const WHOLE_NUMBER = /^-?(?:0|[1-9]\d*)$/;
const TRUE = /^(?:true|t|yes|1)$/i;
const FALSE = /^(?:false|f|no|0)$/i;
const NOTHING = /^(?:null)?$/i;

/**
 * Some stores save every value as text. This puts back, in place, the types that the provider sent, and returns
 * why it cannot where an amount would otherwise be lost.
 */
export function restoreTypes(payload: JsonObject): string | null {
  const pending: (JsonObject | Json[])[] = [payload];
  for (let holder; (holder = pending.pop());) {
    if (Array.isArray(holder)) {
      for (const item of holder) if (isJsonObject(item)) pending.push(item);
      continue;
    }
    for (const key in holder) {
      let value = holder[key];
      if (value === null || typeof value === "boolean") continue;
      const type = TYPE_BY_KEY.get(key);
      if (type === "free text") continue;
      if (type && (typeof value === "string" || (type === "boolean" && typeof value === "number"))) {
        value = holder[key] =
          type === "object" ? asObject(String(value)) : asScalar(value, type === "boolean");
        // "49.00" may be dollars or cents, and a guess could be wrong a hundredfold.
        if (type === "amount" && typeof value === "string" && holder.currency) return CAUSES.amount(key);
        if (type === "object" && typeof value === "string" && /^\s*\{\s*"/.test(value)) return CAUSES.broken;
      }
      if (Array.isArray(value) || isJsonObject(value)) pending.push(value);
    }
  }
  return null;
}

function asScalar(saved: string | number, isBoolean: boolean): Json {
  const text = normalizeText(String(saved));
  if (NOTHING.test(text)) return null;
  if (isBoolean) return TRUE.test(text) || (FALSE.test(text) ? false : saved);
  return WHOLE_NUMBER.test(text) ? parseJson(text) : saved;
}

function asObject(saved: string): Json {
  if (!saved.trimStart().startsWith("{") || limitPassedBy(saved)) return saved;
  try {
    return parseJson(saved);
  } catch {
    return saved;
  }
}
