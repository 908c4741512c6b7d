import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, EventReader, KnownLinks, Warning } from "@/lib/model/events/reader";
import { remembering } from "@/lib/model/links/graphs";
import type { LinkNode } from "@/lib/model/links/link";
import type { EventFilter } from "@/lib/model/search/filter";
import type { QueryWord } from "@/lib/model/search/search-words";

const PAGE_SIZE = 100;
// One live read can cost several of the provider's pages.
const MOST_READS = { archive: 30, live: 2 };
const MOST_EVENTS = 3000;

export type Reader = Pick<EventReader, "read" | "links">;

interface CollectedEvents {
  events: DeskEvent[];
  warnings: Warning[];
  /** Every match newer than this is in `events`, but for what `warnings` say. */
  reachedMs: number;
  servedBy: EventPage["servedBy"];
}

/** The newest matches, read until none is left, `isEnough` says so, or a limit is reached. */
export async function collectEvents(
  reader: Reader,
  filter: EventFilter,
  isEnough?: (soFar: CollectedEvents) => boolean,
): Promise<CollectedEvents> {
  const found: CollectedEvents = { events: [], warnings: [], reachedMs: Infinity, servedBy: "live" };
  let cursor: string | null = null;
  for (let reads = 1; ; reads++) {
    // Where all are wanted, one search of the archive is much quicker than one for each page.
    const archiveLimit = isEnough ? PAGE_SIZE : MOST_EVENTS - found.events.length;
    const page: EventPage<DeskEvent> | null = await reader
      .read(filter, { limit: PAGE_SIZE, archiveLimit, cursor })
      .catch((error: unknown) => {
        found.warnings.push(asWarning(error));
        return null;
      });
    if (!page) return found;
    found.events.push(...page.data);
    found.warnings.push(...page.warnings.filter(({ code }) => code !== "source_recovered"));
    found.servedBy = page.servedBy;
    cursor = page.nextCursor;
    if (!cursor) return { ...found, reachedMs: -Infinity };
    if (page.searchedBackTo) found.reachedMs = Date.parse(page.searchedBackTo);
    const isAtLimit = reads >= MOST_READS[page.servedBy] || found.events.length >= MOST_EVENTS;
    if (isAtLimit || isEnough?.(found)) return found;
  }
}

// These events only add detail to a page. If a provider fails, the page is still shown, with what was read so far.
function asWarning(error: unknown): Warning {
  if (isDeskError(error) && error.code.startsWith("provider_"))
    return { account: "", source: "", code: error.code, message: error.message };
  throw error;
}

/** A timeline or a summary climbs the same links several times. */
export async function linksForOneQuestion(
  reader: Reader,
  scope: EventFilter,
  id: string,
): Promise<KnownLinks> {
  const { graph, warnings } = await reader.links(scope, [id]);
  return { graph: remembering(graph), warnings };
}

/** Narrows a filter to the events about these objects. Its key stays, so a cursor outlives a change in them. */
export function about(
  filter: EventFilter,
  nodes: Iterable<LinkNode>,
  orWords: QueryWord[] | null = null,
): EventFilter {
  return { ...filter, about: { nodes: new Set(nodes), orWords } };
}
