import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { STATUS_KEY } from "@/lib/client/api/query-cache";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { useTabInUse } from "@/lib/client/use-tab-in-use";
import type { Status } from "@/lib/model/events/status";
import { readArrivals, withArrivals } from "./follow";

const POLL_MS = 5000;

/**
 * Polls for new events and adds them to a list. Viewers share the provider reads, through the sync or the server's
 * cache.
 */
export function useFollow(list: EventListState) {
  const client = useQueryClient();
  const [on, setOn] = useState(false);
  const inUse = useTabInUse();
  const [first] = list.pages;
  const { error } = useQuery({
    queryKey: ["follow", list.path, first?.startedAt],
    async queryFn({ signal }) {
      if (first?.servedBy === "archive") {
        client.setQueryData(STATUS_KEY, await fetchJson<Status>("/api/status?following=1", signal));
      }
      const arrivals = await readArrivals(list.rows, (cursor) => list.readPage(cursor, signal));
      list.revise((pages) => withArrivals(pages, arrivals, list.rowsLeave));
      return null;
    },
    enabled: on && inUse && first !== undefined,
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  return { on, paused: on && !inUse, error: on ? error : null, toggle: () => setOn(!on) };
}

export type Follow = ReturnType<typeof useFollow>;
