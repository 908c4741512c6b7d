import { useQuery } from "@tanstack/react-query";
import { useCallback } from "react";
import { eventQuery } from "@/lib/client/detail-queries";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { eventPath } from "@/lib/events/links";
import type { LookupHints } from "@/lib/events/reader";

/** One event, and the path of its page, which can open at a JSON pointer. */
export function useEvent(id: string, hints: LookupHints) {
  const { linkZone } = useTimeZone();
  const { data: event, error, refetch, dataUpdatedAt } = useQuery(eventQuery(id, hints));
  const { account, context } = event ?? hints;
  const pathTo = useCallback(
    (path?: string) => eventPath({ id, account, context }, { path, tz: linkZone }),
    [id, account, context, linkZone],
  );
  return {
    event,
    loadedAtMs: dataUpdatedAt,
    error: event ? null : error,
    retry: () => void refetch(),
    pathTo,
  };
}
