import { maskText, withKeyStartsRestored } from "@/lib/model/masking/secret-shapes";
import type { TextRules } from "@/lib/model/text/text-rules";
import { cleanValue, normalizeText, oneLine } from "@/lib/model/text/typed-input";

export const MAX_PASTED_LENGTH = 4000;
/** An id without a prefix. */
export const BARE_ID = /^(?=.*\d)[a-z0-9]{24,26}$/;
export const EMAIL = /^[^\s@/:]+@[^\s@/:]+\.[^\s@/:*]+$/;
// A capital or a digit tells an id from words such as "card_declined".
const PREFIXED_ID = /^[A-Za-z]{2,16}_(?=\w*[A-Z0-9])\w+$/;

/** What tickets and chat make of a value, and how to get the value back. */
const MARKUP: [pattern: RegExp, replacement: string][] = [
  [/&amp;/g, "&"],
  [/&lt;/g, "<"],
  [/&gt;/g, ">"],
  [/&quot;/g, '"'],
  [/\\_/g, "_"],
  // A Japanese keyboard types its long vowel mark for a hyphen, and word processors make dashes of them.
  [/(?<=[A-Za-z0-9])[ー‐-–−](?=[A-Za-z0-9])/g, "-"],
  [/<((?:https?|mailto):[^\s<>|]+)\|[^<>]*>/gi, "<$1>"],
  [/\[[^[\]]*]\(((?:https?|mailto):[^\s()]+)\)/gi, "<$1>"],
  [/mailto:([^\s<>?@%]+)(?:@|%40)([^\s<>?]+)(?:\?[^\s<>]*)?/gi, "$1@$2"],
  [/^[^<>@_]*<([^\s<>@/]+@[^\s<>@/]+)>\W*$/, "$1"],
];
// Only in pairs, because one star at the end asks for a prefix.
const PAIRED = /^(?:\*\*(.+)\*\*|\*([^*]+)\*|_(.+)_|\[([^[\]]+)])$/;

/** The text as its sender meant it: on one line, without markup, quotes or a full stop. */
export function unwrapPasted(pasted: string): string {
  const plain = MARKUP.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    oneLine(normalizeText(pasted)),
  );
  let value = cleanValue(plain);
  while (PAIRED.test(value)) value = cleanValue(value.replace(PAIRED, "$1$2$3$4"));
  return value;
}

export function looksLikeId(text: string): boolean {
  return PREFIXED_ID.test(text) || BARE_ID.test(text);
}

/** Whether the text has a key or an access link in it, and so must stay out of addresses and logs. */
export function holdsSecret(pasted: string, rules: TextRules): boolean {
  const text = withKeyStartsRestored(normalizeText(pasted), rules);
  return maskText(text, rules) !== text;
}
