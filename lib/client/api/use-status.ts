import { queryOptions, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { isAttended, useAttention } from "@/lib/client/use-attention";
import { useCatalog } from "@/lib/client/use-catalog";
import type { Status } from "@/lib/model/events/status";
import { fetchJson, sendJson } from "./api";
import { STATUS_KEY } from "./seed";
import { isCopying } from "./sync-health";

const POLL_MS = { usual: 10_000, copying: 2000 };

export const statusQuery = queryOptions({
  queryKey: STATUS_KEY,
  queryFn: ({ signal }) => fetchJson<Status>(isAttended() ? "/api/status?watching=1" : "/api/status", signal),
  staleTime: POLL_MS.copying,
});

/** What the header's poll last heard. With the archive off there is nothing to hear. */
export function useStatus() {
  return useQuery({ ...statusQuery, enabled: useCatalog().archive, staleTime: Infinity });
}

/** Each caller polls on its own, so a page has only one. */
export function useStatusPoll() {
  return useQuery({
    ...statusQuery,
    enabled: useAttention(),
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
