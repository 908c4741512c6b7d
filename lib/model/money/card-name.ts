import { clip } from "@/lib/model/events/headline";
import { humanize } from "@/lib/model/text/plain-words";

const BRANDS = new Map([
  ["american_express", "Amex"],
  ["diners", "Diners Club"],
  ["diners_club", "Diners Club"],
  ["jcb", "JCB"],
  ["master", "Mastercard"],
  ["unionpay", "UnionPay"],
  ["unknown", "Card"],
]);

/** "Visa 4242", or null without the last digits. */
export function cardName(brand: string | null, lastDigits: string | null): string | null {
  if (!lastDigits) return null;
  const key = brand?.toLowerCase().replaceAll(" ", "_") ?? "unknown";
  return clip(`${BRANDS.get(key) ?? humanize(key)} ${lastDigits}`);
}
