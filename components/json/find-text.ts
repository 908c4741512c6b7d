import { normalizeText } from "@/lib/model/text/typed-input";
import { isContainer, type JsonNode } from "./json-nodes";

// Text is cut into long runs, then into characters. A letter always stays with its accents, which are folded with it.
const PIECES = [/.{1,2000}[\p{M}ﾞﾟ]*/gsu, /.[\p{M}ﾞﾟ]*/gsu];
const LEAD_CHARS = 30;

// A sigma's lower case depends on its place in the word, which a search for part of the word does not know.
function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replaceAll("ς", "σ");
}

/** What was typed, in the form that the functions here look for. */
export function toNeedle(typed: string): string {
  return fold(normalizeText(typed).replace(/^["'`“「]+(.+?)["'`”」]+$/, "$1"));
}

/** The lines whose key or value holds the needle. */
export function findNodes(nodes: JsonNode[], needle: string): JsonNode[] {
  if (!needle) return [];
  return nodes.filter(({ key, value }) => {
    if (typeof key === "string" && fold(key).includes(needle)) return true;
    if (typeof value === "string") return fold(value).includes(needle);
    return !isContainer(value) && String(value).toLowerCase().includes(needle);
  });
}

/** Where an offset into the folded text lies in the text itself. */
function unfoldedOffset(text: string, foldedOffset: number): number {
  let offset = 0;
  let remaining = foldedOffset;
  for (const pieces of PIECES) {
    for (const [piece] of text.slice(offset).matchAll(pieces)) {
      const { length } = fold(piece);
      if (length > remaining) break;
      remaining -= length;
      offset += piece.length;
    }
  }
  return offset;
}

/** A short text cut so that every second piece, starting with the second, is a match. */
export function splitAtMatches(text: string, needle: string): string[] {
  if (!needle) return [text];
  const folded = fold(text);
  const cuts = [0];
  for (let at = folded.indexOf(needle); at >= 0; at = folded.indexOf(needle, at + needle.length)) {
    cuts.push(unfoldedOffset(text, at), unfoldedOffset(text, at + needle.length));
  }
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1]));
}

/** About `maxChars` of the text: its start, or the part around the first match if that lies further on. */
export function excerpt(text: string, needle: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  const found = needle ? fold(text).indexOf(needle) : -1;
  const at = found < 0 ? 0 : unfoldedOffset(text, found);
  const start = at + needle.length <= maxChars ? 0 : wholeCharacterAt(text, Math.max(0, at - LEAD_CHARS));
  const end = wholeCharacterAt(text, Math.max(start + maxChars, found < 0 ? 0 : at + needle.length));
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

/** The offset, moved back if it would cut an emoji or a rare kanji in half. */
export function wholeCharacterAt(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}
