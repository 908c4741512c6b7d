import type { TextRules } from "@/lib/model/text/text-rules";
import { cleanValue } from "@/lib/model/text/typed-input";
import { readLink } from "./pasted-link";
import { EMAIL, looksLikeId, MAX_PASTED_LENGTH, unwrapPasted } from "./pasted-text";

const LINK = /https?:\/\/[^\s<>"`]+/gi;
// Latin letters only, because Japanese puts no space around an id.
const WORD = /[\w\p{Script=Latin}][\w\p{Script=Latin}.+@'-]*/gu;
// Without a word such as "order" before it, a number needs letters too, or it may be a date, a sum or a phone.
const LABELLED_NUMBER =
  /(?:\b(?:order|invoice|receipt)\b(?: (?:number|no\.?|id))?|番号は?|#)[ :#]*(?=[\w-]*\d)([A-Za-z0-9][\w-]{2,})(?![\w-]|[.,/]\d)/gi;
const UNLABELLED_NUMBER = /^(?=.*\d{4})(?=.*[A-Z])[A-Z0-9]+(?:-[A-Z0-9]+)+$/;
const POLITE_NAME = /^([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー ]{2,12}?) ?(?:様|さま|さん|殿)$/u;

/**
 * What a sentence is about: its id or link, or failing that its email, its order number, or a name without its
 * honorific. Null if it has none, or several of one kind.
 */
export function soleValue(sentence: string, rules: TextRules): string | null {
  if (sentence.length > MAX_PASTED_LENGTH) return null;
  const text = unwrapPasted(sentence);
  const links = (text.match(LINK) ?? []).map(cleanValue).filter((link) => readLink(link, rules));
  const linkedIds = links.map((link) => readLink(link, rules)?.id);
  const prose = text.replace(LINK, " ");
  const words = (prose.match(WORD) ?? []).map((word) => cleanValue(word).replace(/'s$/, ""));
  const ids = words.filter((word) => looksLikeId(word) && !linkedIds.includes(word));
  const kinds = [
    // A log line names the address that an event was posted to, which can look like one of our pages.
    [...links.filter((_, index) => linkedIds[index] || ids.length === 0), ...ids],
    words.filter((word) => EMAIL.test(word)),
    [...prose.matchAll(LABELLED_NUMBER)].map(([, number]) => number),
    words.filter((word) => UNLABELLED_NUMBER.test(word)),
    POLITE_NAME.exec(prose)?.slice(1) ?? [],
  ];
  const [only = null, another] = new Set(kinds.find((values) => values.length > 0));
  return another ? null : only;
}
