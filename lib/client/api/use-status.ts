import { queryOptions, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useCatalog } from "@/lib/client/use-catalog";
import { isTabInUse, useTabInUse } from "@/lib/client/use-tab-in-use";
import type { Status } from "@/lib/model/events/status";
import { fetchJson, sendJson } from "./api";
import { STATUS_KEY } from "./query-cache";
import { isCopying } from "./sync-health";

const POLL_MS = { usual: 10_000, copying: 2000 };

export const statusQuery = queryOptions({
  queryKey: STATUS_KEY,
  queryFn: ({ signal }) => fetchJson<Status>(isTabInUse() ? "/api/status?watching=1" : "/api/status", signal),
  staleTime: POLL_MS.copying,
});

/** The status from the header's latest poll. It is not fetched when the archive is off. */
export function useStatus() {
  return useQuery({ ...statusQuery, enabled: useCatalog().archive, staleTime: Infinity });
}

/** Polls the status. Use it once per page, since each caller starts its own timer; others use `useStatus`. */
export function useStatusPoll() {
  return useQuery({
    ...statusQuery,
    enabled: useTabInUse(),
    refetchInterval: ({ state }) => (state.data?.sources.some(isCopying) ? POLL_MS.copying : POLL_MS.usual),
  });
}

export function useSync() {
  const client = useQueryClient();
  return useMutation({
    mutationFn: () => sendJson<Status>("POST", "/api/sync"),
    onSuccess: (status) => void client.setQueryData(statusQuery.queryKey, status),
    onError: () => void client.invalidateQueries(statusQuery),
    networkMode: "always",
  });
}
