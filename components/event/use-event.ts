import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useCallback, useEffect } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { eventApiPath, eventQuery } from "@/lib/client/api/detail-queries";
import { hintsOf } from "@/lib/client/url/open-event";
import { useEventPath } from "@/lib/client/url/use-event-path";
import type { EventDetail, EventRow } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";

const RECORD_AFTER_MS = 50;

/** The API paths of events that were prefetched, and that the audit log does not yet show as opened. */
const unopened = new Set<string>();

/** Prefetches a row's event, unless the row changes within `afterMs`. */
export function usePrefetchedEvent(row: EventRow | undefined, afterMs: number): void {
  const client = useQueryClient();
  useEffect(() => {
    if (!row) return;
    const hints = hintsOf(row);
    const queryFn = () => {
      unopened.add(eventApiPath(row.id, hints));
      return fetchJson<EventDetail>(eventApiPath(row.id, hints, "1"));
    };
    const timer = setTimeout(
      () => void client.prefetchQuery({ ...eventQuery(row.id, hints), queryFn }),
      afterMs,
    );
    return () => clearTimeout(timer);
  }, [client, row, afterMs]);
}

/** One event, and the path of its page, which can open at a JSON pointer. */
export function useEvent(id: string, hints: LookupHints) {
  const pathOf = useEventPath();
  const { data: event, error, refetch } = useQuery(eventQuery(id, hints));
  const apiPath = eventApiPath(id, hints);
  useEffect(() => {
    // A prefetched event is already here. It is requested again only so that the audit log shows it as opened.
    const record = () =>
      fetch(apiPath)
        .then((response) => response.blob())
        .catch(() => unopened.add(apiPath));
    if (unopened.delete(apiPath)) setTimeout(record, RECORD_AFTER_MS);
  }, [apiPath]);
  const { account, context } = event ?? hints;
  const pathTo = useCallback(
    (path?: string) => pathOf({ id, account, context }, { path }),
    [id, account, context, pathOf],
  );
  return {
    event,
    error: event ? null : error,
    retry: () => void refetch(),
    pathTo,
  };
}
