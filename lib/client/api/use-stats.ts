import { useQuery } from "@tanstack/react-query";
import { useView } from "@/lib/client/url/use-view";
import { useZonedFilter } from "@/lib/client/url/use-zoned-filter";
import { givenValues, type ViewName } from "@/lib/client/url/view-params";
import { useCatalog } from "@/lib/client/use-catalog";
import type { EventStats } from "@/lib/model/events/stats";
import { fetchJson } from "./api";
import { browserGcTime } from "./query-cache";

const PROVIDER_ONLY: ViewName[] = ["context", "delivery_success"];

/** Whether the address's filter is one that the archive answers, once its first copy is done. */
export function useIsArchivedFilter(): boolean {
  const { params } = useView();
  return useCatalog().archive && PROVIDER_ONLY.every((name) => givenValues(params, name).length === 0);
}

/**
 * Counts for the address's filter. `listedAt` is when the archive answered the list beside them, so that the two
 * agree. Without it nothing is asked, since counting live costs provider reads.
 */
export function useStats(listedAt: string | undefined, ignoring?: ViewName) {
  const path = `/api/events/stats?${useZonedFilter(ignoring && [ignoring])}`;
  return useQuery({
    queryKey: ["stats", path, listedAt],
    queryFn: ({ signal }) => fetchJson<EventStats>(path, signal),
    enabled: listedAt !== undefined,
    staleTime: Infinity,
    gcTime: browserGcTime(60_000),
    placeholderData: (previous, query) => (query?.queryKey[1] === path ? previous : undefined),
  });
}

/** A count for a picker. When counting stopped early or events are missing, there may be more. */
export function countText(count: number, { complete }: { complete: boolean }): string {
  return `${count.toLocaleString("en-US")}${complete ? "" : "+"}`;
}
