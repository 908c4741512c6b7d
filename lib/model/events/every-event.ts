import { DeskError } from "@/lib/model/desk-error";
import type { EventFilter } from "@/lib/model/search/filter";
import type { EventPage, EventReader, PageRequest, Warning } from "./reader";

// A provider gives no more, and the archive would keep other requests waiting.
const PAGE_SIZE = 100;

export interface EveryEvent<Item> {
  /** What the archive is known to lack of these matches. */
  lacking: Warning[];
  pages: AsyncGenerator<Item[]>;
}

/**
 * Every match, a page at a time. A file can be marked as partial only before it starts, so whatever else turns out
 * to be missing is thrown.
 */
export async function everyEvent<Item>(
  reader: Pick<EventReader, "stats">,
  filter: EventFilter,
  readPage: (request: PageRequest) => Promise<EventPage<Item>>,
): Promise<EveryEvent<Item>> {
  const first = await readPage({ limit: PAGE_SIZE, cursor: null });
  // What the archive holds is worth a file even when part of the rest is missing.
  const usesArchive = first.servedBy === "archive" || first.withArchive;
  let lacking = usesArchive ? first.warnings : [];
  // A page warns only of its own stretch of time. The counts warn of the whole filter's.
  if (first.servedBy === "archive" && first.nextCursor && lacking.length === 0) {
    lacking = (await reader.stats(filter)).warnings;
  }

  async function* pages() {
    for (let page = first; ;) {
      const [warning] = lacking.length > 0 ? [] : page.warnings;
      if (warning) throw new DeskError("incomplete", `Not every event could be read. ${warning.message}`);
      yield page.data;
      if (!page.nextCursor) return;
      page = await readPage({ limit: PAGE_SIZE, cursor: page.nextCursor });
    }
  }
  return { lacking, pages: pages() };
}
