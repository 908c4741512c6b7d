import { rowKey, type LoadedPage } from "@/lib/client/api/event-pages";
import type { EventRow } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";

const MOST_PAGES = 40;

interface Arrivals {
  pages: LoadedPage[];
  /** Whether these pages reach back to the rows that were already listed, with no gap between. */
  joined: boolean;
}

/** Reads from the top until a page has nothing new. One known row is not enough, as a source can be late. */
export async function readArrivals(
  listed: EventRow[],
  readPage: (cursor: string) => Promise<LoadedPage>,
): Promise<Arrivals> {
  const known = new Set(listed.map(rowKey));
  const oldestMs = Date.parse(listed.at(-1)?.created ?? "") || -Infinity;
  const isNew = (row: EventRow) => !known.has(rowKey(row)) && Date.parse(row.created) >= oldestMs;
  const pages: LoadedPage[] = [];
  for (let cursor = ""; pages.length < MOST_PAGES;) {
    const page = await readPage(cursor);
    pages.push(page);
    if (!page.nextCursor || !page.data.some(isNew)) return { pages, joined: true };
    cursor = page.nextCursor;
  }
  return { pages, joined: false };
}

/**
 * Adds new events to the first page. If too many came to reach the listed rows, their pages replace the list. With
 * `rowsLeave`, a row that the new pages should hold and do not is taken out.
 */
export function withArrivals(
  listed: LoadedPage[],
  { pages, joined }: Arrivals,
  rowsLeave = false,
): LoadedPage[] {
  const [first, ...rest] = listed;
  const [fresh] = pages;
  if (!first || !fresh || !joined) return pages;
  const arrived = pages.flatMap((page) => page.data);
  const keys = new Set(arrived.map(rowKey));
  const readBackTo = (pages.at(-1)?.nextCursor && (arrived.at(-1)?.created ?? fresh.askedAt)) || "";
  const hasLeft = (row: EventRow) => rowsLeave && row.created > readBackTo;
  const data = [...arrived, ...first.data.filter((row) => !keys.has(rowKey(row)) && !hasLeft(row))];
  const warnings = pages.flatMap((page) => page.warnings);
  const same = stringifyJson([data, warnings]) === stringifyJson([first.data, first.warnings]);
  return same
    ? listed
    : [{ ...first, data, warnings, askedAt: fresh.askedAt, version: fresh.version }, ...rest];
}
