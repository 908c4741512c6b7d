import { useInfiniteQuery, useQueryClient, type InfiniteData } from "@tanstack/react-query";
import { withOwnNames } from "@/lib/events/filter";
import type { EventPage } from "@/lib/events/reader";
import { fetchJson } from "./api";
import { mergeRows, standingWarnings } from "./event-pages";
import { filterQuery } from "./view-params";

const KEEP_UNSEEN_MS = 60_000;
const NOTHING = digest({ pages: [], pageParams: [] });

function digest({ pages }: InfiniteData<EventPage & { askedAt: string }>) {
  return { pages, rows: mergeRows(pages), warnings: standingWarnings(pages) };
}

/** The pages of one filter that have been read so far. Callers with the same filter share them. */
export function useEventList(query: URLSearchParams) {
  const client = useQueryClient();
  const filter = filterQuery(withOwnNames(query)).toString();
  const queryKey = ["events", filter];
  const { data, error, isFetching, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey,
    queryFn: async ({ pageParam, signal }) => {
      const params = new URLSearchParams(filter);
      if (pageParam) params.set("cursor", pageParam);
      const askedAt = new Date().toISOString();
      return { ...(await fetchJson<EventPage>(`/api/events?${params}`, signal)), askedAt };
    },
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: digest,
    structuralSharing: false,
    // A refetch would read every loaded page again, so a list is kept briefly and then started afresh.
    staleTime: Infinity,
    gcTime: KEEP_UNSEEN_MS,
  });
  return {
    ...(data ?? NOTHING),
    filter,
    error,
    isFetching,
    hasNextPage,
    loadMore: () => fetchNextPage({ cancelRefetch: false }),
    restart: () => void client.resetQueries({ queryKey, exact: true }),
  };
}

export type EventListState = ReturnType<typeof useEventList>;
