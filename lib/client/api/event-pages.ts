import { listQuery } from "@/lib/client/url/view-params";
import type { EventRow } from "@/lib/model/events/event";
import type { EventPage, Warning } from "@/lib/model/events/reader";
import { withOwnNames } from "@/lib/model/search/filter";

const RECOVERED = "source_recovered";
const SLOW_SCAN = { pages: 4, rows: 20 };

export interface LoadedPage<Row = EventRow> extends EventPage<Row> {
  askedAt: string;
  /** When the list was loaded from its top. It stays the same when only the first page is replaced. */
  startedAt: string;
  /** What the archive held when the page was asked for, as far as we knew. */
  version: string | null;
}

export const listPath = (query: URLSearchParams) => `/api/events?${listQuery(withOwnNames(query))}`;
export const listKey = (path: string) => ["events", path];

/** Two accounts can hold the same event. */
export function rowKey({ account, context, source, id }: EventRow): string {
  return [account, context, source, id].join(" ");
}

/** Newest first. A source that recovers delivers its rows late; rows of one instant keep the order they came in. */
export function mergeRows<Row extends EventRow>(pages: EventPage<Row>[]): Row[] {
  const rows = new Map(pages.flatMap((page) => page.data).map((row) => [rowKey(row), row]));
  return [...rows.values()]
    .map((row) => ({ row, ms: Date.parse(row.created) }))
    .sort((a, b) => b.ms - a.ms)
    .map(({ row }) => row);
}

/** The pages' warnings, each once. A source's failure is dropped once a later page says that it recovered. */
export function currentWarnings(pages: EventPage[]): Warning[] {
  let standing: Warning[] = [];
  for (const { warnings } of pages) {
    const isOver = ({ account, source, code }: Warning) =>
      code.startsWith("provider_") &&
      warnings.some(
        (later) => later.code === RECOVERED && later.account === account && later.source === source,
      );
    standing = [
      ...standing.filter((old) => !isOver(old)),
      ...warnings.filter(({ code }) => code !== RECOVERED),
    ];
  }
  return [
    ...new Map(
      standing.map((warning) => [`${warning.account} ${warning.source} ${warning.message}`, warning]),
    ).values(),
  ];
}

/** Whether the last few pages were nearly empty. The list then stops loading by itself and offers to keep looking. */
export function isSlowScan(pages: EventPage[]): boolean {
  const latest = pages.slice(-SLOW_SCAN.pages);
  return latest.length === SLOW_SCAN.pages && latest.flatMap((page) => page.data).length < SLOW_SCAN.rows;
}
