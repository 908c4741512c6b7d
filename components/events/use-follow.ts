import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { STATUS_KEY } from "@/lib/client/api/seed";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { useAttention } from "@/lib/client/use-attention";
import type { Status } from "@/lib/model/events/status";
import { readArrivals, withArrivals } from "./follow";

const POLL_MS = 5000;

/** Brings new events into a list. The archive's sync, or else the server's cache, reads them once for everyone. */
export function useFollow(list: EventListState) {
  const client = useQueryClient();
  const [on, setOn] = useState(false);
  const attended = useAttention();
  const [first] = list.pages;
  const { error } = useQuery({
    queryKey: ["follow", list.path, first?.startedAt],
    async queryFn({ signal }) {
      if (first?.servedBy === "archive") {
        client.setQueryData(STATUS_KEY, await fetchJson<Status>("/api/status?following=1", signal));
      }
      const arrivals = await readArrivals(list.rows, (cursor) => list.readPage(cursor, signal));
      list.revise((pages) => withArrivals(pages, arrivals));
      return null;
    },
    enabled: on && attended && first !== undefined,
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  return { on, paused: on && !attended, error: on ? error : null, toggle: () => setOn(!on) };
}

export type Follow = ReturnType<typeof useFollow>;
