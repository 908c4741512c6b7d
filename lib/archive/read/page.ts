import { z } from "zod";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyAt, sortKeysBetween } from "@/lib/db/sort-key";
import type { PageRequest } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { openCursor, sealCursor } from "@/lib/providers/cursor";
import type { Loader } from "./load";
import { select } from "./selection";

const PREFIX = "a.";
const MOST_SEEN = 12;

const sortKey = z
  .string()
  .regex(/^\d{1,19}$/)
  .refine((text) => BigInt(text) < 2n ** 63n);
const cursorSchema = z.object({
  from: sortKey,
  to: sortKey,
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
  const range = resumed
    ? { from: BigInt(resumed.from), to: BigInt(resumed.to) }
    : sortKeysBetween(filter.fromMs, filter.toMs);
  const seen = resumed?.seen ?? [];

  const wanted = limit + seen.length + 1;
  const sortKeys = await (await select(db, filter))(range, wanted);
  const found = (await load(db, sortKeys)).filter(({ row }) => !seen.includes(row.id));
  const page = found.slice(0, limit);
  const data = page.map(({ item }) => item);
  const toMs = msOf(range.to);
  if (found.length <= limit && sortKeys.length < wanted)
    return { data, nextCursor: null, fromMs: msOf(range.from), toMs };

  const lastKey = page.at(-1)?.sortKey ?? sortKeys.at(-1) ?? range.from;
  const lastMs = msOf(lastKey);
  const top = sortKeyAt(lastMs + 1);
  const listed = [
    ...(range.to === top ? seen : []),
    ...page.filter(({ sortKey }) => msOf(sortKey) === lastMs).map(({ row }) => row.id),
  ];
  const few = listed.length <= MOST_SEEN && range.to >= top;
  const next = { from: String(range.from), to: String(few ? top : lastKey), seen: few ? listed : [] };
  return { data, nextCursor: PREFIX + sealCursor(next, filter.key), fromMs: lastMs, toMs };
}
