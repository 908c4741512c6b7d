import type { EventRow } from "@/lib/model/events/event";
import type { EventPage, EventReader, PageRequest } from "@/lib/model/events/reader";
import { EventTally, type EventStats } from "@/lib/model/events/stats";
import { ValueTally, type TopValues } from "@/lib/model/fields/top-values";
import type { EventFilter } from "@/lib/model/search/filter";
import { fieldReader } from "@/lib/providers/any-event";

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

export async function countValuesLive(
  reader: Pick<EventReader, "read">,
  filter: EventFilter,
  field: string,
): Promise<TopValues> {
  const { data, nextCursor, searchedBackTo, warnings } = await readForCounting((request) =>
    reader.read(filter, request),
  );
  const tally = new ValueTally(field);
  for (const event of data) tally.add(fieldReader(event)(field));
  return {
    ...tally.result(),
    complete: !nextCursor && warnings.length === 0,
    countedBackTo: nextCursor && searchedBackTo,
    warnings,
  };
}
