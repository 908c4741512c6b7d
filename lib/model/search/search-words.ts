import { invalidParameter } from "@/lib/model/desk-error";
import type { TextRules } from "@/lib/model/text/text-rules";
import { normalizeText, quoted } from "@/lib/model/text/typed-input";
import { readLink } from "./pasted-link";
import { holdsSecret, unwrapPasted } from "./pasted-text";

export interface QueryWord {
  text: string;
  prefix: boolean;
}

const MAX_WORDS = 20;
// Joiners count only between letters, which keeps an email, id or order number whole and drops a full stop.
const WORD = /[\p{L}\p{N}\p{M}]+(?:[-_.@+']+[\p{L}\p{N}\p{M}]+)*/gu;
const QUERY_WORD = new RegExp(`(${WORD.source})(?:([-_.@+']*)(\\*))?`, "gu");
// As on a receipt, "****4242", and on a bank statement, "ACME*SHOES".
const PRINTED_STARS = /\*{3,}(?=\d{4}(?![\w*]))|(?<=[A-Z]{2})\*(?=[A-Z]{2})/g;

export function foldText(text: string): string {
  return normalizeText(text)
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[‐-―−]|(?<=[a-z\d])ー(?=[a-z\d])/g, "-");
}

/** The words of a text, in the form in which they are compared. */
export function toWords(text: string): string[] {
  return foldText(text).match(WORD) ?? [];
}

/** Letters that are not a plain letter and a mark. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

/**
 * "muller" for "müller". Only Latin and Greek lose their marks, since in other scripts a mark makes another letter. An
 * email keeps them too, because without them it is someone else's.
 */
export function withoutAccents(word: string): string {
  if (/^[ -~]*$/.test(word) || word.includes("@")) return word;
  return word
    .replace(/[\p{sc=Latin}\p{sc=Greek}]\p{M}*/gu, (letter) => letter.normalize("NFD").replace(/\p{M}/gu, ""))
    .replace(/[ßæœøłđðþı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** A query in lower case and without markup, and where each of its words stands in that text. */
export interface TypedQuery {
  folded: string;
  words: (QueryWord & { start: number; end: number })[];
}

export function readTypedQuery(text: string, rules: TextRules): TypedQuery {
  if (holdsSecret(text, rules)) {
    throw invalidParameter(
      "q",
      "holds a secret key or a private link. Those are never kept or searched for.",
    );
  }
  const meant = unwrapPasted(text)
    .replace(/[^\s<>]*\/[^\s<>]*/g, (word) => readLink(word, rules)?.id ?? word)
    .replace(PRINTED_STARS, " ");
  const folded = foldText(meant).replaceAll("mailto:", " ");
  const words = [...folded.matchAll(QUERY_WORD)].map(
    ({ 0: all, 1: word = "", 2: joiner = "", 3: star, index }) => ({
      text: word + joiner,
      prefix: Boolean(star),
      start: index,
      end: index + all.length,
    }),
  );
  if (words.length === 0)
    throw invalidParameter("q", `has no letter or digit to search for: ${quoted(text)}.`);
  if (words.length > MAX_WORDS) throw invalidParameter("q", `takes at most ${MAX_WORDS} words.`);
  // Stars on both sides are chat's bold; a star in front alone asks for an ending, which we cannot find.
  if (
    folded.split(/\s+/).some((word) => /\*[-_.@+']*[\p{L}\p{N}]/u.test(word) && !/^\*+[^*]+\*+$/.test(word))
  ) {
    throw invalidParameter("q", `can have * only at the end of a word, as in ada*: ${quoted(text)}.`);
  }
  return { folded, words };
}

/** The words of a query as they were typed. `readingsOf` adds what else they may mean. */
export function parseQuery(text: string, rules: TextRules): QueryWord[] {
  return readTypedQuery(text, rules).words.map(({ text, prefix }) => ({ text, prefix }));
}

export function hasWords(words: ReadonlySet<string>, query: readonly QueryWord[]): boolean {
  return query.every(({ text, prefix }) =>
    prefix ? [...words].some((w) => w.startsWith(text)) : words.has(text),
  );
}
