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

function fold(text: string): string {
  return normalizeText(text)
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[‐-―−]|(?<=[a-z\d])ー(?=[a-z\d])/g, "-");
}

/** The words of a text, in the form in which they are compared. */
export function toWords(text: string): string[] {
  return fold(text).match(WORD) ?? [];
}

export function parseQuery(text: string, rules: TextRules): QueryWord[] {
  if (holdsSecret(text, rules)) {
    throw invalidParameter(
      "q",
      "holds a secret key or a private link. Those are never kept or searched for.",
    );
  }
  const meant = unwrapPasted(text).replace(
    /[^\s<>]*\/[^\s<>]*/g,
    (word) => readLink(word, rules)?.id ?? word,
  );
  const folded = fold(meant).replaceAll("mailto:", " ");
  const words = [...folded.matchAll(QUERY_WORD)].map(([, word = "", joiner = "", star]) => ({
    text: word + joiner,
    prefix: Boolean(star),
  }));
  if (words.length === 0)
    throw invalidParameter("q", `has no letter or digit to search for: ${quoted(text)}.`);
  if (words.length > MAX_WORDS) throw invalidParameter("q", `takes at most ${MAX_WORDS} words.`);
  // Stars on both sides are chat's bold; a star in front alone asks for an ending, which we cannot find.
  if (
    folded.split(/\s+/).some((word) => /\*[-_.@+']*[\p{L}\p{N}]/u.test(word) && !/^\*+[^*]+\*+$/.test(word))
  ) {
    throw invalidParameter("q", `can have * only at the end of a word, as in ada*: ${quoted(text)}.`);
  }
  return words;
}

export function hasWords(words: ReadonlySet<string>, query: readonly QueryWord[]): boolean {
  return query.every(({ text, prefix }) =>
    prefix ? [...words].some((w) => w.startsWith(text)) : words.has(text),
  );
}
