import { countBy } from "es-toolkit";
import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventReader } from "@/lib/model/events/reader";
import { FILTER_NAMES, refineFilter, TIME_BOUND_NAMES, type EventFilter } from "@/lib/model/search/filter";
import { phrasesOf, readingsOf } from "@/lib/model/search/query-readings";
import { readTypedQuery, withoutAccents } from "@/lib/model/search/search-words";
import { oneSlipFrom } from "@/lib/model/suggestions/near-spellings";
import type { NoMatchesAdvice, NoMatchesCause } from "@/lib/model/suggestions/suggestion";
import { RULES, searchTerms } from "@/lib/providers/registry";
import { parseRequestFilter } from "@/lib/server/http/query";

// Live, a probe that changes only the words reads pages that the search has just cached. Those come first.
const MOST_PROBES = { archive: 24, live: 6 };
const TIME_ALLOWED_MS = 4000;
const EVENTS_FOR_SPELLINGS = 30;
const MOST_READINGS = 2;
const MOST_SPELLINGS = 3;

/** Finds out what emptied a list, by asking for it again without each word and each filter. */
export async function adviseOnNoMatches(
  reader: Pick<EventReader, "read">,
  query: URLSearchParams,
): Promise<NoMatchesAdvice> {
  const filter = parseRequestFilter(query);
  const probes = new Probes(reader);
  const finds = async (changes: NoMatchesCause["changes"]) => {
    const events = await probes.read(parseRequestFilter(changed(query, changes)), 1);
    return events && events.length > 0;
  };

  const words = wordsOf(query);
  const missing: typeof words = [];
  for (const word of words) if ((await finds({ q: [word.word] })) === false) missing.push(word);
  const known = words.filter((word) => !missing.includes(word)).map(({ word }) => word);
  const unknownWords: NoMatchesAdvice["unknownWords"] = [];
  for (const { word, replacedBy } of missing) {
    const spellings = await spellingsOf(word, known, filter, probes);
    unknownWords.push({ word, spellings: spellings.map((near) => ({ word: near, q: replacedBy(near) })) });
  }

  // While a word is unknown, leaving out another cannot help.
  const suspects = words.filter(({ word }) => unknownWords.every((unknown) => unknown.word === word));
  const causes: NoMatchesCause[] = [];
  for (const cause of [
    ...suspects.map(({ word, replacedBy }) => ({
      name: "q",
      value: word,
      changes: { q: [replacedBy("")].filter(Boolean) },
    })),
    ...filtersOf(query).filter(({ name }) => name !== "q" || words.length === 0),
  ]) {
    if (await finds(cause.changes)) causes.push(cause);
  }
  return { unknownWords, causes, complete: probes.complete };
}

class Probes {
  complete = true;
  private made = 0;
  private most = MOST_PROBES.archive;
  private readonly endMs = Date.now() + TIME_ALLOWED_MS;

  constructor(private readonly reader: Pick<EventReader, "read">) {}

  /** Null when it cannot tell whether anything matches. */
  async read(filter: EventFilter, limit: number): Promise<DeskEvent[] | null> {
    const mayAsk = this.made++ < this.most && Date.now() < this.endMs;
    const page = mayAsk && (await this.reader.read(filter, { limit, cursor: null }).catch(asUnknown));
    if (page) {
      this.most = Math.min(this.most, MOST_PROBES[page.servedBy]);
      if (page.data.length > 0 || (!page.nextCursor && page.warnings.length === 0)) return page.data;
    }
    // A provider that fails, or has too many events to read at once, is not asked again.
    if (!page || (page.servedBy === "live" && page.nextCursor)) this.most = 0;
    this.complete = false;
    return null;
  }
}

function asUnknown(error: unknown): null {
  if (isDeskError(error)) return null;
  throw error;
}

function changed(query: URLSearchParams, changes: NoMatchesCause["changes"]): URLSearchParams {
  const kept = [...query].filter(([name]) => !Object.hasOwn(changes, name));
  const added = Object.entries(changes).flatMap(([name, values]) => values.map((value) => [name, value]));
  return new URLSearchParams([...kept, ...added]);
}

/** The words of a lone `q`. An amount or a number in groups counts as one. */
function wordsOf(query: URLSearchParams) {
  const [text, another] = query.getAll("q").filter((given) => given.trim());
  if (!text || another) return [];
  const typed = readTypedQuery(text, RULES.text);
  const words = phrasesOf(typed).map(({ start, end }) => typed.folded.slice(start, end));
  return words.map((word, index) => ({
    word,
    replacedBy: (other: string) => words.with(index, other).filter(Boolean).join(" "),
  }));
}

/** Each filter that is in use. Tests of fields are left out one by one, since each narrows the list. */
function filtersOf(query: URLSearchParams): NoMatchesCause[] {
  const given = (name: string) => query.getAll(name).filter((value) => value.trim());
  const bounds: string[] = TIME_BOUND_NAMES.filter((name) => given(name).length > 0);
  const time = { name: "from", value: null, changes: Object.fromEntries(bounds.map((name) => [name, []])) };
  const others = FILTER_NAMES.filter((name) => given(name).length > 0 && !bounds.includes(name));
  return [
    ...(bounds.length > 0 ? [time] : []),
    ...others.flatMap((name): NoMatchesCause[] =>
      name === "where"
        ? given(name).map((value) => ({
            name,
            value,
            changes: { where: given(name).filter((other) => other !== value) },
          }))
        : [{ name, value: null, changes: { [name]: [] } }],
    ),
  ];
}

/** The words one slip away that events within the filter have along with the other words, the most frequent first. */
async function spellingsOf(
  word: string,
  others: string[],
  filter: EventFilter,
  probes: Probes,
): Promise<string[]> {
  const near = oneSlipFrom(withoutAccents(word));
  if (near.length === 0) return [];
  const readings =
    others.length > 0 ? readingsOf(others.join(" "), RULES.text).slice(0, MOST_READINGS) : [[]];
  const queries = near.flatMap((text) => readings.map((reading) => [{ text, prefix: false }, ...reading]));
  const events = (await probes.read(refineFilter(filter, { queries }), EVENTS_FOR_SPELLINGS)) ?? [];
  const found = events.flatMap(({ payload, row }) => {
    const terms = searchTerms(payload, row);
    return near.filter((text) => terms.has(text));
  });
  return Object.entries(countBy(found, (text) => text))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_SPELLINGS)
    .map(([text]) => text);
}
