import { useInfiniteQuery, useQueryClient, type InfiniteData } from "@tanstack/react-query";
import type { EventRow } from "@/lib/events/event";
import { withOwnNames } from "@/lib/events/filter";
import type { EventPage } from "@/lib/events/reader";
import { fetchJson } from "./api";
import { mergeRows, standingWarnings } from "./event-pages";
import { archiveVersion } from "./sync-health";
import { statusQuery } from "./use-status";
import { filterQuery } from "./view-params";

const KEEP_UNSEEN_MS = 60_000;
const NOTHING = digest<never>({ pages: [], pageParams: [] });

export interface ReadPage<Row = EventRow> extends EventPage<Row> {
  askedAt: string;
  /** Tells one reading of a list from the next. It stays when the first page is renewed in place. */
  startedAt: string;
  /** What the archive held when the page was asked for, as far as we knew. */
  version: string | null;
}

function digest<Row extends EventRow>({ pages }: InfiniteData<ReadPage<Row>>) {
  return { pages, rows: mergeRows(pages), warnings: standingWarnings(pages) };
}

/** The pages of one list that have been read so far. Callers with the same path share them. */
export function usePagedList<Row extends EventRow>(path: string) {
  const client = useQueryClient();
  const queryKey = ["events", path];

  async function readPage(cursor: string, signal: AbortSignal): Promise<ReadPage<Row>> {
    const askedAt = new Date().toISOString();
    const version = archiveVersion(client.getQueryData(statusQuery.queryKey));
    const paged = cursor
      ? `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams({ cursor })}`
      : path;
    return { ...(await fetchJson<EventPage<Row>>(paged, signal)), askedAt, startedAt: askedAt, version };
  }

  const { data, error, isFetching, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => readPage(pageParam, signal),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: digest<Row>,
    structuralSharing: false,
    // A refetch would read every loaded page again, so a list is kept briefly and then started afresh.
    staleTime: Infinity,
    gcTime: KEEP_UNSEEN_MS,
  });
  return {
    ...(data ?? NOTHING),
    path,
    error,
    isFetching,
    hasNextPage,
    loadMore: () => void fetchNextPage({ cancelRefetch: false }),
    restart: () => void client.resetQueries({ queryKey, exact: true }),
    readFirstPage: (signal: AbortSignal) => readPage("", signal),
    replaceWith: (first: ReadPage) =>
      void client.setQueryData(queryKey, { pages: [first], pageParams: [""] }),
  };
}

export function useEventList(query: URLSearchParams) {
  return usePagedList(`/api/events?${filterQuery(withOwnNames(query))}`);
}

export type EventListState = ReturnType<typeof useEventList>;
