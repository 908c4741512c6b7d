import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { useTabInUse } from "@/lib/client/use-tab-in-use";
import { rowKey } from "./event-pages";
import { archiveVersion } from "./sync-health";
import type { EventListState } from "./use-event-list";
import { useStatus } from "./use-status";
import { isCatchingUp } from "./warnings";

const ASK_AGAIN_MS = 10_000;

/**
 * Keeps a list in step with the archive. After a sync or a rebuild it reloads the first page. If showing that
 * would disturb the reader, it returns true instead, so that the caller can offer the new events.
 */
export function useNewEvents(
  list: EventListState,
  { isArchived, mayMove }: { isArchived: boolean; mayMove: boolean },
): boolean {
  const version = archiveVersion(useStatus().data);
  const [first] = list.pages;
  const behind = isArchived && first !== undefined && version !== null && first.version !== version;
  // The end of a rebuild does not change the version, so the list has to ask.
  const awaitsRebuild = useTabInUse() && list.warnings.some(({ code }) => code === "rebuilding");
  const { data } = useQuery({
    queryKey: ["new-events", list.path, first?.askedAt, version],
    queryFn: ({ signal }) => list.readPage("", signal),
    enabled: behind || awaitsRebuild,
    staleTime: Infinity,
    gcTime: 0,
    refetchInterval: ({ state }) => (state.error || awaitsRebuild ? ASK_AGAIN_MS : false),
    placeholderData: (previous, query) => (query?.queryKey[2] === first?.askedAt ? previous : undefined),
  });
  const caughtUp = list.warnings.some(isCatchingUp) && data?.warnings.some(isCatchingUp) === false;
  const reloaded = (behind || caughtUp) && data ? data : null;
  const mayReplace = mayMove || (caughtUp && list.pages.length === 1);

  const replace = useEffectEvent(() => {
    if (reloaded && first) list.revise(() => [{ ...reloaded, startedAt: first.startedAt }]);
  });
  const due = mayReplace && !list.isFetching && reloaded;
  useEffect(() => {
    if (due) replace();
  }, [due]);

  if (mayReplace || !reloaded) return false;
  const listed = new Set(list.rows.map(rowKey));
  const staying = new Set(reloaded.data.map(rowKey));
  const someLeft = list.rowsLeave && first?.data.some((row) => !staying.has(rowKey(row)));
  return caughtUp || someLeft || reloaded.data.some((row) => !listed.has(rowKey(row)));
}
