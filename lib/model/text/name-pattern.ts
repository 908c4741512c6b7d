import { escapeRegExp } from "es-toolkit";
import { normalizeText } from "./typed-input";

export const ERASED = "(erased)";

// In JSON and in links, an escape ends the word before.
const AFTER_ESCAPE = String.raw`(?<=\\[nrt]|\\u00[\da-f]{2}|%(?:25)?(?:2[0-267-9cf]|3[a-f]|0[9ad]|5b))`;
const notAfter = (before: string) => `(?:(?<!${before})|${AFTER_ESCAPE})`;

/** What may not touch a name, because the whole could then be someone else's. */
const EDGES = {
  word: { start: notAfter("[a-z\\d]"), end: String.raw`(?![a-z\d])` },
  name: { start: notAfter(String.raw`[a-z\d_+-]|[a-z\d]\.`), end: String.raw`(?![a-z\d_-]|\.[a-z\d])` },
  // In a link a plus stands for a space, since one in an email would be escaped too.
  linkStart: notAfter(String.raw`[a-z\d_-]|[a-z\d]\.`),
  emailEnd: String.raw`(?![a-z\d]|(?:-[a-z\d-]*)?\.[a-z\d])`,
};

const isId = (name: string) => /^\w+$/.test(name);

/** Finds these ids, emails and names in any text, in any case, and also as a link or JSON spells them. */
export function namePattern(names: string[]): RegExp {
  return anyOf(names, (name) => {
    // Nobody else's id has this one in it, so it counts in "user_cus_123" too.
    if (isId(name)) return EDGES.word.start + name + EDGES.word.end;
    const end = name.includes("@") ? EDGES.emailEnd : EDGES.name.end;
    return `(?:${EDGES.name.start}${asWritten(name)}|${EDGES.linkStart}${asInLink(name)})${end}`;
  });
}

/** Also finds them as part of what may be another address, as in "order-12-ada@example.org". */
export function partPattern(emails: string[]): RegExp {
  return anyOf(
    emails,
    (email) => `${EDGES.word.start}(?:${asWritten(email)}|${asInLink(email)})${EDGES.word.end}`,
  );
}

function anyOf(names: string[], patternOf: (name: string) => string): RegExp {
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map(patternOf).join("|") || "(?!)", "giu");
}

/** With any sign as JSON may escape it, and a plus as the space that a link makes of it. */
function asWritten(name: string): string {
  return name.replace(/[^\w]/gu, (sign) => {
    if (sign === " ") return String.raw`\s*`;
    const escaped = String.raw`\\+u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `(?:${escapeRegExp(sign)}|${escaped}${sign === "+" ? "| " : ""})`;
  });
}

/** With each sign escaped once or twice. Tools differ over the ones that need not be. */
function asInLink(name: string): string {
  return name.replace(/[^\w]/gu, (sign) => {
    const escaped = [...new TextEncoder().encode(sign)]
      .map((byte) => `%(?:25)?${byte.toString(16)}`)
      .join("");
    if (sign === "@") return escaped;
    return `(?:${escaped}|${" +".includes(sign) ? "\\+|%20" : escapeRegExp(sign)})`;
  });
}

/** The text with each of the pattern's names taken out, or null if it has none. */
export function withoutNames(text: string, pattern: RegExp): string | null {
  const plain = normalizeText(text);
  const cleared = plain.replace(pattern, ERASED);
  return cleared === plain ? null : cleared;
}
