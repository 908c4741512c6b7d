// Card digits, phone numbers, references and amounts, as terms of the word index. Each starts with a mark that no word
// has, so "$4242" does not find a card, and the timeline of order 4242 does not read that card's events.
import type { Amount } from "@/lib/model/events/event";

export const numberTerm = (digits: string) => `№${digits}`;
/** For a phone number that was stored without its country, and so may be any country's. */
const localPhoneTerm = (digits: string) => `☎${digits}`;

const SHORTEST_PHONE = 7;
// No country's code starts another's, so the first digits tell how long it is.
const COUNTRY_CODE = /^(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})/;

function readPhone(text: string): { country: string | null; national: string } | null {
  const digits = text.replace(/\D/g, "");
  // North Americans write their country's code without the plus.
  const isInternational = /^\D*(?:\+|00)/.test(text) || /^1[2-9]\d{9}$/.test(digits);
  const dialled = digits.replace(/^0+/, "");
  const country = (isInternational && COUNTRY_CODE.exec(dialled)?.[0]) || null;
  const national = dialled.slice(country?.length).replace(/^0/, "");
  return national.length >= SHORTEST_PHONE ? { country, national } : null;
}

export function termsOfPhone(stored: string): string[] {
  const phone = readPhone(stored.replace(/(?:x|ext|#|内線).*/i, ""));
  if (!phone) return [];
  const { country, national } = phone;
  return [numberTerm(national), country ? numberTerm(country + national) : localPhoneTerm(national)];
}

/** The terms of which any one finds this phone number. It never finds the same digits in another country. */
export function termsFindingPhone(typed: string): string[] {
  const phone = readPhone(typed);
  if (!phone) return [];
  const { country, national } = phone;
  return country ? [numberTerm(country + national), localPhoneTerm(national)] : [numberTerm(national)];
}

/** What people write for a currency. A sign that several share finds them all. */
const CURRENCIES_BY_SIGN: Record<string, string[]> = {
  $: "usd cad aud nzd sgd hkd twd mxn ars clp cop".split(" "),
  "¥": ["jpy", "cny"],
  "€": ["eur"],
  "£": ["gbp"],
  "₩": ["krw"],
  "₹": ["inr"],
  "₪": ["ils"],
  "₫": ["vnd"],
  "₱": ["php"],
  "฿": ["thb"],
  "₺": ["try"],
  kr: ["sek", "nok", "dkk", "isk"],
  zł: ["pln"],
  円: ["jpy"],
  yen: ["jpy"],
  元: ["cny"],
  원: ["krw"],
  us$: ["usd"],
  ca$: ["cad"],
  c$: ["cad"],
  a$: ["aud"],
  au$: ["aud"],
  nz$: ["nzd"],
  s$: ["sgd"],
  hk$: ["hkd"],
  nt$: ["twd"],
  mx$: ["mxn"],
  r$: ["brl"],
  ec$: ["xcd"],
  "cn¥": ["cny"],
  "jp¥": ["jpy"],
};
/** A term names the first currency with its sign and then its own, so that one prefix finds all that share the sign. */
const FIRST_WITH_SIGN = new Map(
  Object.values(CURRENCIES_BY_SIGN)
    .filter((codes) => codes.length > 1)
    .flatMap((codes) => codes.map((code) => [code, codes[0]])),
);
const IN_THOUSANDTHS = new Set(["bhd", "jod", "kwd", "omr", "tnd"]);

const SIGN = [
  ...Object.keys(CURRENCIES_BY_SIGN).map((sign) => sign.replace("$", "\\$")),
  ...Intl.supportedValuesOf("currency").map((code) => code.toLowerCase()),
].join("|");
const FIGURE = String.raw`\d{1,3}(?:[ ']\d{3})+(?:[.,]\d\d?)?|\d+(?:[.,]\d+)*`;
// A figure with cents or thousands is an amount even without a sign.
const UNSIGNED = String.raw`\d{1,3}(?:,\d{3})+(?:\.\d\d)?|\d+[.,]\d\d`;
const WRITTEN_AMOUNT = new RegExp(
  String.raw`(?<![\w.,@+])(?<!\w-)(?:(${SIGN}) ?(${FIGURE})(?: ?(${SIGN})(?! ?\d))?|(${FIGURE}) ?(${SIGN})(?!\d)|(${UNSIGNED}))(?![\w@*]|[.,-]\d)`,
  "g",
);

/** "1234.5" for "1,234.50" or "1.234,50". Three digits at the end are thousands, unless the currency has as many decimals. */
function plainFigure(figure: string, currency = ""): string {
  const [, whole = figure, part = ""] =
    (IN_THOUSANDTHS.has(currency) ? /^(.*)\.(\d+)$/ : /^(.*)[.,](\d\d?|\d{4,})$/).exec(figure) ?? [];
  const cents = part.replace(/0+$/, "");
  return whole.replace(/\D/g, "").replace(/^0+(?=\d)/, "") + (cents && `.${cents}`);
}

function amountTerm(figure: string, [code, another]: string[]): string {
  const start = `¤${plainFigure(figure, code)}:`;
  return code ? `${start}${FIRST_WITH_SIGN.get(code) ?? code}:${another ? "" : code}` : start;
}

/** The amount in major units, without a sign or needless zeros. */
export function figureOf({ text, currency }: Amount): string {
  return plainFigure(/\d[\d.,]*/.exec(text)?.[0] ?? "", currency.toLowerCase());
}

export function termOfAmount(amount: Amount): string {
  return amountTerm(figureOf(amount), [amount.currency.toLowerCase()]);
}

export interface WrittenAmount {
  start: number;
  end: number;
  /** The terms that it may stand for start with this. */
  termStart: string;
}

/** The amounts in text that is in lower case. */
export function amountsIn(folded: string): WrittenAmount[] {
  if (!/\d/.test(folded)) return [];
  return [...folded.matchAll(WRITTEN_AMOUNT)].map((match) => {
    const [written, before, figure, after, figureFirst, signLast, unsigned = ""] = match;
    const sign = after ?? before ?? signLast;
    const codes = sign ? (CURRENCIES_BY_SIGN[sign] ?? [sign]) : [];
    const termStart = amountTerm(figure ?? figureFirst ?? unsigned, codes);
    return { start: match.index, end: match.index + written.length, termStart };
  });
}
