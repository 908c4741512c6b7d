import { readLink } from "./pasted-link";
import { EMAIL, looksLikeId, MAX_PASTED_LENGTH, unwrapPasted } from "./pasted-text";
import { cleanValue } from "./typed-input";

const LINK = /https?:\/\/[^\s<>"`]+/gi;
// Latin letters only, because Japanese puts no space around an id.
const WORD = /[\w\p{Script=Latin}][\w\p{Script=Latin}.+@'-]*/gu;

/** The one id or link that a sentence holds, or failing that its one email. Null if it has several or none. */
export function soleValue(sentence: string): string | null {
  if (sentence.length > MAX_PASTED_LENGTH) return null;
  const text = unwrapPasted(sentence);
  const links = (text.match(LINK) ?? []).map(cleanValue).filter(readLink);
  const linkedIds = links.map((link) => readLink(link)?.id);
  const words = (text.replace(LINK, " ").match(WORD) ?? []).map((word) =>
    cleanValue(word).replace(/'s$/, ""),
  );
  const named = [...links, ...words.filter((word) => looksLikeId(word) && !linkedIds.includes(word))];
  const [only = null, another] = new Set(named.length > 0 ? named : words.filter((word) => EMAIL.test(word)));
  return another ? null : only;
}
