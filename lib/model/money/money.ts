import type { Amount } from "@/lib/model/events/event";
import { type ExactNumber, isExactNumber, type Json } from "@/lib/model/json";

/** A provider's currencies (upper case) whose amounts are not in hundredths. */
export type CurrencyDecimals = Record<string, number>;

const USUAL_DECIMALS = 2;
/** Sent in hundredths, though no coin is that small: ".00" would only look like a slip. */
const WRITTEN_WHOLE = new Set(["IDR", "ISK", "UGX"]);
const CURRENCY = /^[a-z]{3,5}$/i;
const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;

const symbols = new Map<string, string>();

/**
 * "$49.00" for 4900 `usd`, or null if these are not an amount and a currency. It moves the point in the
 * digits, because dividing would round large amounts, and Intl's decimals are not the providers'.
 */
export function formatAmount(
  minor: number | ExactNumber | string,
  currency: string,
  decimals: CurrencyDecimals,
): string | null {
  const [, sign, integer, fraction = "", exponent = "0"] = DECIMAL.exec(String(minor)) ?? [];
  if (!integer || !CURRENCY.test(currency)) return null;
  const code = currency.toUpperCase();
  const places = decimals[code] ?? USUAL_DECIMALS;

  const point = integer.length + Number(exponent) - places;
  const digits = "0".repeat(Math.max(0, -point)) + (integer + fraction).padEnd(point, "0");
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, "") || "0";
  const part = withoutTrailingZeros(digits.slice(Math.max(0, point)));

  const shownPart = part === "" && WRITTEN_WHOLE.has(code) ? "" : part.padEnd(places, "0");
  const shownSign = whole === "0" && part === "" ? "" : sign;
  return `${shownSign}${symbolOf(code)}${inThousands(whole)}${shownPart && `.${shownPart}`}`;
}

/** Null unless the payload's values are a number and a currency. */
export function toAmount(
  minor: Json | undefined,
  currency: string | null,
  decimals: CurrencyDecimals,
): Amount | null {
  if (!currency || (typeof minor !== "number" && !isExactNumber(minor))) return null;
  const text = formatAmount(minor, currency, decimals);
  return text ? { minor, currency: currency.toUpperCase(), text } : null;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

function inThousands(digits: string): string {
  const lead = digits.length % 3 || 3;
  return digits.slice(0, lead) + digits.slice(lead).replace(/\d{3}/g, ",$&");
}

/** "$", "CA$", or the code and a space. */
function symbolOf(code: string): string {
  if (code.length !== 3) return `${code} `;
  let symbol = symbols.get(code);
  if (!symbol) {
    const parts = new Intl.NumberFormat("en-US", { style: "currency", currency: code }).formatToParts(0);
    const sign = parts.find(({ type }) => type === "currency")?.value ?? code;
    symbol = /[A-Za-z.¤]$/.test(sign) ? `${code} ` : sign;
    symbols.set(code, symbol);
  }
  return symbol;
}
