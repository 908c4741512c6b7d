import { textAt, valueAt, type Json } from "@/lib/model/json";

/** The shop's order that a payment is one attempt at. */
export interface ShopOrder {
  /** As the shop and its customer know it. */
  number: string;
  /** The same for every attempt, and different for two shops that share an account. */
  key: string;
}

// KOMOJU's WooCommerce plugin sends a prefix, the order's number, and six random characters that are new at each attempt.
const WITH_SUFFIX = /^(.+)-[0-9A-Z]{6}$/;
const DEFAULT_PREFIX = /^WC-(\d+)$/;

export function orderOf(payment: Json | undefined): ShopOrder | null {
  const sent = textAt(payment, "external_order_num");
  if (!sent) return null;
  const stem = WITH_SUFFIX.exec(sent)?.[1] ?? "";
  const noted = String(valueAt(payment, "metadata", "woocommerce_order_id") ?? "");
  // Other shops' numbers can end the same way, so the suffix goes only on evidence of the plugin.
  const number = noted && stem.endsWith(noted) ? noted : DEFAULT_PREFIX.exec(stem)?.[1];
  return number ? { number, key: stem } : { number: sent, key: sent };
}
