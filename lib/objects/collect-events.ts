import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, EventReader, Warning } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { toWords } from "@/lib/model/search/search-words";

const PAGE_SIZE = 100;
// One live read can cost several of the provider's pages.
const MOST_READS = { archive: 10, live: 2 };
const MOST_WORDS = 20;

export type Reader = Pick<EventReader, "read">;

interface CollectedEvents {
  events: DeskEvent[];
  warnings: Warning[];
  /** Every match newer than this is in `events`, but for what `warnings` say. */
  reachedMs: number;
}

/** The newest matches, read until none is left, `isEnough` says so, or `MOST_READS` pages have been read. */
export async function collectEvents(
  reader: Reader,
  filter: EventFilter,
  isEnough: (soFar: CollectedEvents) => boolean = () => false,
): Promise<CollectedEvents> {
  const found: CollectedEvents = { events: [], warnings: [], reachedMs: Infinity };
  let cursor: string | null = null;
  for (let reads = 1; ; reads++) {
    const page: EventPage<DeskEvent> | null = await reader
      .read(filter, { limit: PAGE_SIZE, cursor })
      .catch(unlessProviderFailed);
    if (!page) return found;
    found.events.push(...page.data);
    found.warnings.push(...page.warnings.filter(({ code }) => code !== "source_recovered"));
    cursor = page.nextCursor;
    if (!cursor) return { ...found, reachedMs: -Infinity };
    if (page.searchedBackTo) found.reachedMs = Date.parse(page.searchedBackTo);
    if (reads >= MOST_READS[page.servedBy] || isEnough(found)) return found;
  }
}

// These events only add detail to a page. If a provider fails, the page is still shown, with what was read so far.
function unlessProviderFailed(error: unknown): null {
  if (isDeskError(error) && error.code.startsWith("provider_")) return null;
  throw error;
}

/**
 * Narrows a filter to events that hold the words of any of these texts. Its key stays, so a cursor outlives a change
 * in them. A text without a word cannot be looked up, and so lets every event through.
 */
export function mentioning(filter: EventFilter, texts: Iterable<string>): EventFilter {
  const queries = [...new Set(texts)].map((typed) =>
    toWords(typed)
      .slice(0, MOST_WORDS)
      .map((text) => ({ text, prefix: false })),
  );
  return { ...filter, queries: queries.some((words) => words.length === 0) ? [] : queries };
}
