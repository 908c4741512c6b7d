import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { useTabInUse } from "@/lib/client/use-tab-in-use";
import type { Summary } from "@/lib/model/summary/summary";
import { fetchJson } from "./api";
import { archiveVersion } from "./sync-health";
import { useStatus } from "./use-status";

const ASK_AGAIN_MS = 10_000;

/** How something stands now. It is never kept between visits, and is read again when the archive changes. */
export function useSummary(path: string, enabled = true) {
  const isInUse = useTabInUse();
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ["summary", path],
    queryFn: ({ signal }) => fetchJson<Summary>(path, signal),
    enabled,
    staleTime: Infinity,
    gcTime: 0,
    // The end of a rebuild does not change the archive's version.
    refetchInterval: ({ state }) =>
      isInUse && state.data?.warnings.some(({ code }) => code === "rebuilding") ? ASK_AGAIN_MS : false,
  });

  const version = archiveVersion(useStatus().data);
  const readAt = useRef(version);
  useEffect(() => {
    // A change that comes during a read is left until that read is over, since the answer may not have it.
    if (isFetching) return;
    const isBehind = readAt.current !== null && readAt.current !== version;
    readAt.current = version;
    if (enabled && isBehind) void refetch();
  }, [version, enabled, isFetching, refetch]);

  return { summary: data, error: isFetching && !data ? null : error, retry: () => void refetch() };
}

export type SummaryState = ReturnType<typeof useSummary>;
