// What the word index holds for an event: its search words, and tags for the rest of the filter. A tag starts with a
// colon, which no word does.
import type { IndexTerm } from "@/lib/db/database";
import type { DeskEvent } from "@/lib/model/events/event";
import { nodeOf, ownerOf } from "@/lib/model/links/link";
import { NO_METER } from "@/lib/model/meter-errors/problem-id";
import { readMeterReport } from "@/lib/model/meter-errors/report";
import { searchTerms } from "@/lib/providers/registry";

const LONGEST_TERM = 500;
// PostgreSQL holds 1 MB of words for a row, and a character takes up to three bytes.
const MOST_CHARACTERS = 300_000;

// The index ignores case, and ids do not. No filter can hold the characters that become "+".
const tag = (letter: string) => (value: string | number) =>
  `:${letter}${String(value)
    .replace(/[^\w.-]/g, "+")
    .replace(/[A-Z]/g, "^$&")
    .toLowerCase()}`;

export const TAGS = {
  kind: tag("k"),
  context: (path: string) => tag("x")(ownerOf(path)),
  object: tag("o"),
  node: tag("n"),
  meter: tag("m"),
  code: tag("c"),
  repeats: ":r",
};

export function toTerm(text: string, prefix = false): IndexTerm {
  return { text: text.slice(0, LONGEST_TERM), prefix };
}

/** Parted by spaces. All but the tag of its kind, which only the database can number. */
export function termsOf({ row, payload, repeats }: DeskEvent): string {
  const report = readMeterReport(payload);
  const terms = (report?.details?.errorTypes ?? []).map(({ code }) => TAGS.code(code));
  if (report) terms.push(TAGS.meter(report.meterId ?? NO_METER));
  if (row.object) terms.push(TAGS.object(row.object.id));
  const node = nodeOf(row);
  if (node) terms.push(TAGS.node(node));
  if (row.context) terms.push(TAGS.context(row.context));
  if (repeats) terms.push(TAGS.repeats);

  for (const word of searchTerms(payload, row)) terms.push(word);

  const text = terms.map((term) => term.slice(0, LONGEST_TERM)).join(" ");
  return text.length > MOST_CHARACTERS ? text.slice(0, text.lastIndexOf(" ", MOST_CHARACTERS)) : text;
}
