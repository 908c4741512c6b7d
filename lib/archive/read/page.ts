import { z } from "zod";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyAt, sortKeysBetween } from "@/lib/db/sort-key";
import { eventKey } from "@/lib/model/events/event";
import type { PageRequest } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { openCursor, sealCursor } from "@/lib/providers/cursor";
import type { Loaded, Loader } from "./load";
import { select } from "./selection";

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
  db: Database,
  filter: EventFilter,
  { limit, cursor }: PageRequest,
  load: Loader<Item>,
) {
  const resumed = cursor ? openCursor(cursorSchema, cursor.slice(PREFIX.length), filter.key) : null;
  const range = sortKeysBetween(filter.fromMs, filter.toMs);
  if (resumed) Object.assign(range, { from: BigInt(resumed.from), to: BigInt(resumed.to) });
  const seen = resumed?.seen ?? [];

  const wanted = limit + seen.length + 1;
  const sortKeys = await (await select(db, filter))(range, wanted);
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
    const few = listed.length <= MOST_SEEN && range.to >= top;
    const next = { from: String(range.from), to: String(few ? top : lastKey), seen: few ? listed : [] };
    return PREFIX + sealCursor(next, filter.key);
  }

  const isLast = found.length <= limit && sortKeys.length < wanted;
  const lastKey = isLast ? range.from : (page.at(-1)?.sortKey ?? sortKeys.at(-1) ?? range.from);
  return {
    data: page.map(({ item }) => item),
    nextCursor: isLast ? null : cursorAt(lastKey),
    /** The cursor of the matches that follow one of this page's. */
    cursorAfter: (item: Item) => cursorAt(page.find((event) => event.item === item)?.sortKey ?? lastKey),
    period: { fromMs: msOf(lastKey), toMs: msOf(range.to) },
  };
}
