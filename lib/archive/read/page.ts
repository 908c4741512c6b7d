import { z } from "zod";
import type { Searches } from "@/lib/archive/search/searches";
import type { ReadableDatabase } from "@/lib/db/database";
import { msOf, sortKeyAt, sortKeysBetween } from "@/lib/db/sort-key";
import { eventKey } from "@/lib/model/events/event";
import type { PageRequest } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { openCursor, sealCursor } from "@/lib/providers/cursor";
import type { Loaded, Loader } from "./load";

const PREFIX = "a.";
const MOST_SEEN = 12;

const sortKeySchema = z
  .string()
  .regex(/^\d{1,19}$/)
  .refine((text) => BigInt(text) < 2n ** 63n);
const cursorSchema = z.object({
  from: sortKeySchema,
  to: sortKeySchema,
  // A sync may put a second's events in the provider's order between two pages. So a page starts at the top of the
  // last one's final instant and leaves out what that listed, as long as those are few.
  seen: z.array(z.string()).max(MOST_SEEN),
});

export function isArchiveCursor(cursor: string): boolean {
  return cursor.startsWith(PREFIX);
}

/** One page of a filter's matches, and the stretch of time that it accounts for. */
export async function readPage<Item>(
  { db, searches }: { db: ReadableDatabase; searches: Searches },
  filter: EventFilter,
  { limit: anyLimit, archiveLimit: limit = anyLimit, cursor }: PageRequest,
  load: Loader<Item>,
) {
  const resumed = cursor ? openCursor(cursorSchema, cursor.slice(PREFIX.length), filter.key) : null;
  const range = sortKeysBetween(filter.fromMs, filter.toMs);
  if (resumed) Object.assign(range, { from: BigInt(resumed.from), to: BigInt(resumed.to) });
  const seen = resumed?.seen ?? [];

  const wanted = limit + seen.length + 1;
  const { sortKeys, unreadBelow } = await searches.run("findMatches", filter, range, wanted);
  // Cursors of the first release name an event by its id alone.
  const isSeen = ({ row }: Loaded<Item>) => seen.includes(eventKey(row)) || seen.includes(row.id);
  const found = (await load(db, sortKeys)).filter((event) => !isSeen(event));
  const page = found.slice(0, limit);

  function cursorAt(lastKey: bigint): string {
    const top = sortKeyAt(msOf(lastKey) + 1);
    const listed = [
      ...(range.to === top ? seen : []),
      ...page.filter(({ sortKey }) => sortKey >= lastKey && sortKey < top).map(({ row }) => eventKey(row)),
    ];
    // A scan that ran out of time must go on from where it stopped, or it might never leave a crowded second.
    const few =
      listed.length <= MOST_SEEN && range.to >= top && page.some(({ sortKey }) => sortKey === lastKey);
    const next = { from: String(range.from), to: String(few ? top : lastKey), seen: few ? listed : [] };
    return PREFIX + sealCursor(next, filter.key);
  }

  const isFull = found.length > limit;
  const isLast = !isFull && unreadBelow === null;
  const lastKey = (isFull ? page.at(-1)?.sortKey : unreadBelow) ?? range.from;
  return {
    data: page.map(({ item }) => item),
    nextCursor: isLast ? null : cursorAt(lastKey),
    /** The cursor of the matches that follow one of this page's. */
    cursorAfter: (item: Item) => cursorAt(page.find((event) => event.item === item)?.sortKey ?? lastKey),
    period: { fromMs: msOf(lastKey), toMs: msOf(range.to) },
  };
}
