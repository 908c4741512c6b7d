import { escapeRegExp } from "es-toolkit";
import { normalizeText } from "./typed-input";

export const ERASED = "(erased)";

// A name starts where no other one runs into it. In JSON and in links, an escape ends the word before.
const AFTER_ESCAPE = String.raw`(?<=\\[nrt]|%(?:25)?(?:2[0-267-9cf]|3[a-f]|0[9ad]|5b))`;
const PLAIN_START = String.raw`(?:(?<![a-z\d_+-]|[a-z\d]\.)|${AFTER_ESCAPE})`;
// There a plus stands for a space, since one in an email would be escaped too.
const ENCODED_START = String.raw`(?:(?<![a-z\d_-]|[a-z\d]\.)|${AFTER_ESCAPE})`;
const END = String.raw`(?![a-z\d_-]|\.[a-z\d])`;

/** Finds these ids, emails and names as whole words in any text, in any case, and also as a link spells them. */
export function namePattern(names: string[]): RegExp {
  const plain = names.map((name) => escapeRegExp(name).replaceAll(" ", String.raw`\s*`));
  const encoded = names.filter((name) => /\W/.test(name)).map(asInLink);
  const any = (patterns: string[]) =>
    `(?:${patterns.toSorted((a, b) => b.length - a.length).join("|") || "(?!)"})`;
  return new RegExp(`(?:${PLAIN_START}${any(plain)}|${ENCODED_START}${any(encoded)})${END}`, "giu");
}

/** With each sign escaped once or twice. Tools differ over the ones that need not be. */
function asInLink(name: string): string {
  return name.replace(/[^\w]/gu, (sign) => {
    const escaped = [...new TextEncoder().encode(sign)]
      .map((byte) => `%(?:25)?${byte.toString(16)}`)
      .join("");
    if (sign === "@") return escaped;
    return `(?:${escaped}|${sign === " " ? "\\+" : escapeRegExp(sign)})`;
  });
}

/** The text with each of the pattern's names taken out, or null if it has none. */
export function withoutNames(text: string, pattern: RegExp): string | null {
  const plain = normalizeText(text);
  const cleared = plain.replace(pattern, ERASED);
  return cleared === plain ? null : cleared;
}
