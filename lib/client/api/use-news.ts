import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { rowKey } from "./event-pages";
import { archiveVersion } from "./sync-health";
import type { EventListState } from "./use-event-list";
import { useStatus } from "./use-status";

const RETRY_MS = 10_000;

/**
 * Keeps a list in step with the archive. After a sync it renews the list in place if that disturbs nobody, and
 * otherwise returns true when there are new events to offer.
 */
export function useNews(
  list: EventListState,
  { held, mayMove }: { held: boolean; mayMove: boolean },
): boolean {
  const version = archiveVersion(useStatus().data);
  const [first] = list.pages;
  const behind = held && first !== undefined && version !== null && first.version !== version;
  const { data } = useQuery({
    queryKey: ["news", list.path, first?.askedAt, version],
    queryFn: ({ signal }) => list.readPage("", signal),
    enabled: behind,
    staleTime: Infinity,
    gcTime: 0,
    refetchInterval: ({ state }) => (state.error ? RETRY_MS : false),
    placeholderData: (previous, query) => (query?.queryKey[2] === first?.askedAt ? previous : undefined),
  });
  const renewed = behind && data ? data : null;

  const renew = useEffectEvent(() => {
    if (renewed && first) list.revise(() => [{ ...renewed, startedAt: first.startedAt }]);
  });
  const due = mayMove && !list.isFetching && renewed;
  useEffect(() => {
    if (due) renew();
  }, [due]);

  if (mayMove || !renewed) return false;
  const listed = new Set(list.rows.map(rowKey));
  return renewed.data.some((row) => !listed.has(rowKey(row)));
}
