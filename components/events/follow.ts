import { rowKey, type ReadPage } from "@/lib/client/api/event-pages";
import type { EventRow } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";

const MOST_PAGES = 40;

interface Arrivals {
  pages: ReadPage[];
  /** Whether the pages reach the rows that were listed, leaving no gap between. */
  joined: boolean;
}

/** Reads from the top until a page has nothing new. One known row is not enough, as a source can be late. */
export async function readArrivals(
  listed: EventRow[],
  readPage: (cursor: string) => Promise<ReadPage>,
): Promise<Arrivals> {
  const known = new Set(listed.map(rowKey));
  const oldestMs = Date.parse(listed.at(-1)?.created ?? "") || -Infinity;
  const isNew = (row: EventRow) => !known.has(rowKey(row)) && Date.parse(row.created) >= oldestMs;
  const pages: ReadPage[] = [];
  for (let cursor = ""; pages.length < MOST_PAGES;) {
    const page = await readPage(cursor);
    pages.push(page);
    if (!page.nextCursor || !page.data.some(isNew)) return { pages, joined: true };
    cursor = page.nextCursor;
  }
  return { pages, joined: false };
}

/** A list with its arrivals in the first page, or the same list if there are none. After a flood it starts anew. */
export function withArrivals(listed: ReadPage[], { pages, joined }: Arrivals): ReadPage[] {
  const [first, ...rest] = listed;
  const [fresh] = pages;
  if (!first || !fresh || !joined) return pages;
  const arrived = pages.flatMap((page) => page.data);
  const keys = new Set(arrived.map(rowKey));
  const data = [...arrived, ...first.data.filter((row) => !keys.has(rowKey(row)))];
  const warnings = pages.flatMap((page) => page.warnings);
  const same = stringifyJson([data, warnings]) === stringifyJson([first.data, first.warnings]);
  return same
    ? listed
    : [{ ...first, data, warnings, askedAt: fresh.askedAt, version: fresh.version }, ...rest];
}
