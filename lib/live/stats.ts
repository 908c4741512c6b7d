import type { EventRow } from "@/lib/model/events/event";
import type { EventPage, EventReader, PageRequest } from "@/lib/model/events/reader";
import { EventTally, type EventStats } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";

// Every page costs reads that the merchant's payments could use, so only the newest events are counted live.
const MOST_PAGES = 5;

/** The newest matches as one long page. */
export async function readForCounting<Item>(
  readPage: (request: PageRequest) => Promise<EventPage<Item>>,
): Promise<EventPage<Item>> {
  const data: Item[] = [];
  for (let read = 1, cursor: string | null = null; ; read++) {
    const page: EventPage<Item> = await readPage({ limit: 100, cursor });
    data.push(...page.data);
    cursor = page.nextCursor;
    if (!cursor || page.warnings.length > 0 || read === MOST_PAGES) return { ...page, data };
  }
}

export async function countLive(reader: Pick<EventReader, "list">, filter: EventFilter): Promise<EventStats> {
  const { data, nextCursor, searchedBackTo, warnings } = await readForCounting<EventRow>((request) =>
    reader.list(filter, request),
  );
  return {
    ...EventTally.of(data).counts(filter),
    complete: !nextCursor && warnings.length === 0,
    countedBackTo: nextCursor && searchedBackTo,
    warnings,
    servedBy: "live",
  };
}
