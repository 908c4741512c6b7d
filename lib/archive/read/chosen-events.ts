import type { Database } from "@/lib/db/database";
import { sortKeysBetween, sortKeyText } from "@/lib/db/sort-key";
import { eventKey, type EventRow } from "@/lib/model/events/event";
import type { EventFilter } from "@/lib/model/search/filter";
import type { ArchiveReader } from "./archive-reader";
import { rowLoader } from "./load";

type EventName = Pick<EventRow, "id" | "account">;

const STEP = 1000;

/** Those of these events that a list with this filter would show, newest first. */
export async function matchingAmong(
  archive: ArchiveReader,
  filter: EventFilter,
  events: EventName[],
): Promise<EventName[]> {
  const { inView } = await archive.plan(filter);
  const { from, to } = sortKeysBetween(inView.fromMs, inView.toMs);
  let left = (await locate(archive.db, events)).filter(({ sortKey }) => sortKey >= from && sortKey < to);
  const matches: EventName[] = [];
  // Each search starts at the newest event that is left, and so skips whatever lies between them.
  for (let newest, oldest; (newest = left[0]) && (oldest = left.at(-1));) {
    const range = { from: oldest.sortKey, to: newest.sortKey + 1n };
    const { sortKeys, unreadBelow } = await archive.searches.run("findMatches", inView, range, STEP);
    const found = new Set(sortKeys);
    matches.push(...left.flatMap(({ id, account, sortKey }) => (found.has(sortKey) ? { id, account } : [])));
    left = left.filter(({ sortKey }) => unreadBelow !== null && sortKey < unreadBelow);
  }
  return matches;
}

/** The rows of those that are held, newest first. */
export async function rowsOf(db: Database, events: EventName[], columns: string[]): Promise<EventRow[]> {
  const sortKeys = (await locate(db, events)).map(({ sortKey }) => sortKey);
  return (await rowLoader(columns)(db, sortKeys)).map(({ item }) => item);
}

async function locate(db: Database, events: EventName[]) {
  const wanted = new Set(events.map(eventKey));
  const rows = await db.read
    .selectFrom("events")
    .select(["id", "account", sortKeyText()])
    .where("id", "in", db.texts(events.map(({ id }) => id)))
    .orderBy("sort_key", "desc")
    .execute();
  return rows.flatMap(({ text, ...name }) =>
    wanted.has(eventKey(name)) ? { ...name, sortKey: BigInt(text) } : [],
  );
}
