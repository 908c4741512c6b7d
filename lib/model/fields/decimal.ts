import type { Amount } from "@/lib/model/events/event";

const PLAIN = /^(-?)0*(\d+?)(?:\.(\d*?)0*)?$/;
// A currency's sign or code, before or after the digits.
const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3} ?)|(?: ?[A-Z]{3}| ?\p{Sc}|円)$/giu;

/** One spelling for each number: "49.50" and "049.5" are "49.5". Null if it is not a plain decimal. */
export function plainDecimal(text: string): string | null {
  const [, sign, whole, part] = PLAIN.exec(text) ?? [];
  if (whole === undefined) return null;
  const digits = part ? `${whole}.${part}` : whole;
  return digits === "0" ? digits : sign + digits;
}

/** A number as people write amounts: "$1,234.50", "¥4,950", "49,50". */
export function typedDecimal(typed: string): string | null {
  const sign = /^[-−]/.test(typed) ? "-" : "";
  const bare = typed.slice(sign.length).replace(CURRENCY, "").trim();
  if (/^\d{1,3}(,\d{3})+(\.\d+)?$/.test(bare)) return plainDecimal(sign + bare.replaceAll(",", ""));
  if (/^\d{1,3}(\.?\d{3})*,\d{1,2}$/.test(bare))
    return plainDecimal(sign + bare.replaceAll(".", "").replace(",", "."));
  return plainDecimal(sign + bare.replace(/^\./, "0."));
}

/** In major units. An amount's text has the provider's decimal point in its place already, and no rounding. */
export function majorUnits({ text }: Amount): string {
  return text.replace(/[^\d.-]/g, "");
}
