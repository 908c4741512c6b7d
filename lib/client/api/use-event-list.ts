import { useInfiniteQuery, useQueryClient, type InfiniteData } from "@tanstack/react-query";
import { useEffect } from "react";
import { valuesOf } from "@/lib/client/url/filter-text";
import { cameByHistory } from "@/lib/client/url/history-move";
import type { EventRow } from "@/lib/model/events/event";
import type { EventPage } from "@/lib/model/events/reader";
import { fetchJson } from "./api";
import { listKey, listPath, mergeRows, currentWarnings, type LoadedPage } from "./event-pages";
import { browserGcTime } from "./query-cache";
import { archiveVersion } from "./sync-health";
import { statusQuery } from "./use-status";

const KEEP_FOR_BACK_MS = 30 * 60_000;
const FRESH_MS = 60_000;
const NOTHING = combinePages<never>({ pages: [], pageParams: [] });

function combinePages<Row extends EventRow>({ pages }: InfiniteData<LoadedPage<Row>>) {
  return { pages, rows: mergeRows(pages), warnings: currentWarnings(pages) };
}

/** The pages of one list that have been read so far. Callers with the same path share them. */
export function usePagedList<Row extends EventRow>(path: string) {
  const client = useQueryClient();
  const queryKey = listKey(path);

  // A refetch would read every loaded page again, so an old list is started afresh, except for Back.
  useEffect(() => {
    const { dataUpdatedAt } = client.getQueryState(listKey(path)) ?? {};
    const isOld = dataUpdatedAt && Date.now() - dataUpdatedAt > FRESH_MS;
    if (isOld && !cameByHistory()) void client.resetQueries({ queryKey: listKey(path), exact: true });
  }, [client, path]);

  /** Does nothing while a page is loading, which would write over the change. */
  function revise(change: (pages: LoadedPage[]) => LoadedPage[]) {
    const state = client.getQueryState<InfiniteData<LoadedPage>>(queryKey);
    if (!state?.data || state.fetchStatus !== "idle") return;
    const pages = change(state.data.pages);
    const pageParams = pages.map((_, index) => pages[index - 1]?.nextCursor ?? "");
    if (pages !== state.data.pages) client.setQueryData(queryKey, { pages, pageParams });
  }

  async function readPage(cursor: string, signal: AbortSignal): Promise<LoadedPage<Row>> {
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
    select: combinePages<Row>,
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: browserGcTime(KEEP_FOR_BACK_MS),
  });
  return {
    ...(data ?? NOTHING),
    path,
    /** In a list of how things stand, a row leaves once its object has a newer event. */
    rowsLeave: valuesOf(new URLSearchParams(path.split("?")[1]), "latest").includes("true"),
    error,
    isFetching,
    hasNextPage,
    loadMore: () => void fetchNextPage({ cancelRefetch: false }),
    restart: () => void client.resetQueries({ queryKey, exact: true }),
    readPage,
    revise,
  };
}

export function useEventList(query: URLSearchParams) {
  return usePagedList(listPath(query));
}

export type EventListState = ReturnType<typeof useEventList>;
