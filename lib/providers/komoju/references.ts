import { idAt } from "@/lib/model/events/envelope";
import type { PayloadView, Reference } from "@/lib/model/events/event";
import { isJsonObject, type Json, type JsonObject, valueAt } from "@/lib/model/json";
import { humanize } from "@/lib/model/text/plain-words";
import { KOMOJU_DECIMALS, titleOf } from "./object-facts";
import { objectUrl } from "./object-kinds";

/** KOMOJU's ids have no prefix, so only the key says what one is. Each may hold an id, an object or a list. */
const KIND_BY_KEY = Object.entries({
  payment: "payment",
  customer: "customer",
  customer_id: "customer",
  subscription: "subscription",
  session: "session",
  payments: "payment",
  refunds: "refund",
  refund_requests: "refund_request",
});

/** Each object that `root` mentions, once, starting with itself. */
export function findReferences(root: Json, rootType: string): Reference[] {
  const found = new Map<string, Reference>();
  const queue = [{ type: rootType, value: root }];
  // The loop also visits what it appends.
  for (const { type, value } of queue) {
    const id = idOf(value);
    if (id && !found.has(id)) {
      const note = titleOf(type, value);
      found.set(id, { id, type, label: humanize(type), note, dashboardUrl: objectUrl(id, type) });
    }
    if (!isJsonObject(value)) continue;
    for (const [key, kind] of KIND_BY_KEY) {
      const held = valueAt(value, key) ?? [];
      for (const item of Array.isArray(held) ? held : [held]) queue.push({ type: kind, value: item });
    }
  }
  return [...found.values()];
}

export function idOf(value: Json): string | null {
  return idAt(value) ?? idAt(value, "uuid") ?? idAt(value, "id");
}

export function komojuView(
  payload: JsonObject,
  references: Reference[],
  dashboardUrl: string | null,
): PayloadView {
  return { payload, references, dashboardUrl, providerLabel: "KOMOJU", currencyDecimals: KOMOJU_DECIMALS };
}
