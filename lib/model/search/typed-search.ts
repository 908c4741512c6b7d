import { fieldNamed, NAMED_FIELDS } from "@/lib/model/fields/fields";
import { splitTest } from "@/lib/model/fields/where";
import { startsWithAny, type TextRules } from "@/lib/model/text/text-rules";
import { cleanValue, normalizeText } from "@/lib/model/text/typed-input";
import { EMAIL } from "./pasted-text";

/** Runs of text without spaces, except between quotes. */
const PIECES = /(?:[^\s"“]|["“][^"”]*["”]?)+/g;
const PREFIXED_ID = /^[a-z]+_[A-Za-z0-9]+$/;
const FEWEST_TO_COMPLETE = 3;

export interface TypedSearch {
  words: string;
  where: string[];
  customer: string[];
}

function testIn(piece: string) {
  const parts = splitTest(piece);
  const field = parts && fieldNamed(parts.name);
  return parts && field ? { ...parts, field } : null;
}

/** What the search box holds, parted into filters. Only a real field makes a test, and quotes keep text as words. */
export function splitSearch(text: string, rules: TextRules): TypedSearch {
  const pieces = text.match(PIECES) ?? [];
  const rest = pieces.filter((piece) => !testIn(piece));
  const where = pieces.filter(testIn).map(normalizeText);
  const lone = rest.length === 1 && !/^["“]/.test(rest[0] ?? "") ? cleanValue(rest[0] ?? "") : "";
  const isCustomerId = PREFIXED_ID.test(lone) && startsWithAny(lone, rules.customerIdStarts);
  if ((EMAIL.test(lone) && !lone.includes("*")) || isCustomerId)
    return { words: "", where, customer: [lone] };
  return { words: rest.join(" "), where, customer: [] };
}

/** What can be completed at the end of the text: a field's name, or its value. `before` is the text that stays. */
export type Unfinished = { before: string } & ({ fields: string[] } | { field: string; start: string });

export function unfinishedIn(text: string): Unfinished | null {
  const last = text.match(PIECES)?.at(-1) ?? "";
  if (!last || !text.endsWith(last)) return null;
  const before = text.slice(0, -last.length);
  const test = testIn(last);
  if (test) {
    const { field, operator, value } = test;
    return operator.endsWith(":")
      ? { before: before + field + operator, field, start: value.replace(/^["“]/, "") }
      : null;
  }
  const typed = normalizeText(last).toLowerCase();
  const fields = Object.keys(NAMED_FIELDS).filter((name) => name.startsWith(typed));
  return typed.length >= FEWEST_TO_COMPLETE && fields.length > 0 ? { before, fields } : null;
}
