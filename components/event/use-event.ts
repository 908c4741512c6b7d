import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useCallback, useEffect } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { eventApiPath, eventQuery } from "@/lib/client/api/detail-queries";
import { hintsOf } from "@/lib/client/url/open-event";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventDetail, EventRow } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";
import { eventPath } from "@/lib/model/pages/paths";

const RECORD_AFTER_MS = 50;

/** Answers that the audit log knows only as loaded ahead, by path. */
const unopened = new Set<string>();

/** Fetches a row's event once it has been the likely next one for so long. */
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
  const { linkZone } = useTimeZone();
  const { data: event, error, refetch } = useQuery(eventQuery(id, hints));
  const apiPath = eventApiPath(id, hints);
  useEffect(() => {
    // Only to record the opening: the answer is already here, and is drawn first.
    const record = () =>
      fetch(apiPath)
        .then((response) => response.blob())
        .catch(() => unopened.add(apiPath));
    if (unopened.delete(apiPath)) setTimeout(record, RECORD_AFTER_MS);
  }, [apiPath]);
  const { account, context } = event ?? hints;
  const pathTo = useCallback(
    (path?: string) => eventPath({ id, account, context }, { path, tz: linkZone }),
    [id, account, context, linkZone],
  );
  return {
    event,
    error: event ? null : error,
    retry: () => void refetch(),
    pathTo,
  };
}
