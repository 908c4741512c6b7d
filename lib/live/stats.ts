import type { EventReader } from "@/lib/model/events/reader";
import { EventTally, type EventStats } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";

// Every page costs reads that the merchant's payments could use, so without an archive only the newest are counted.
const MOST_PAGES = 5;

export async function countLive(reader: Pick<EventReader, "list">, filter: EventFilter): Promise<EventStats> {
  const tally = new EventTally();
  let page = await reader.list(filter, { limit: 100, cursor: null });
  for (let read = 1; ; read++) {
    for (const row of page.data) tally.add(row, Date.parse(row.created), row.tone === "failure");
    if (!page.nextCursor || page.warnings.length > 0 || read === MOST_PAGES) break;
    page = await reader.list(filter, { limit: 100, cursor: page.nextCursor });
  }
  const { nextCursor, searchedBackTo, warnings } = page;
  const complete = !nextCursor && warnings.length === 0;
  return {
    ...tally.counts(filter),
    complete,
    countedBackTo: nextCursor && searchedBackTo,
    warnings,
    servedBy: "live",
  };
}
