// What the word index holds for an event: its search words, and tags for the rest of the filter. A tag starts with a
// colon, which no word does.
import type { Term } from "@/lib/db/database";
import type { DeskEvent } from "@/lib/events/event";
import { searchTerms } from "@/lib/events/search-terms";
import { readMeterReport } from "@/lib/meter-errors/report";

const LONGEST_TERM = 500;
// PostgreSQL holds 1 MB of words for a row, and a character takes up to three bytes.
const MOST_CHARACTERS = 300_000;

// The index ignores case, and ids do not.
const tag = (letter: string) => (value: string | number) =>
  `:${letter}${String(value).replace(/[^a-z0-9_.-]/g, (character) => `^${character.charCodeAt(0).toString(36)}^`)}`;

export const TAGS = { kind: tag("k"), object: tag("o"), meter: tag("m"), code: tag("c"), repeats: ":r" };

export function toTerm(text: string, prefix = false): Term {
  return { text: text.slice(0, LONGEST_TERM), prefix };
}

/** All but the tag of its kind, which only the database can number. */
export function termsOf({ row, payload, repeats }: DeskEvent): string[] {
  const report = readMeterReport(payload);
  const terms = (report?.details?.errorTypes ?? []).map(({ code }) => TAGS.code(code));
  if (report?.meterId) terms.push(TAGS.meter(report.meterId));
  if (row.object) terms.push(TAGS.object(row.object.id));
  if (repeats) terms.push(TAGS.repeats);

  let room = MOST_CHARACTERS;
  return [...terms, ...searchTerms(payload)]
    .map((term) => term.slice(0, LONGEST_TERM))
    .filter((term) => (room -= term.length + 1) > 0);
}
