import { useCallback } from "react";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { eventPath } from "@/lib/model/pages/paths";
import { needsAccount } from "./open-event";

/** Gives the path of an event's page, with the reader's time zone, and the account where the id is not enough. */
export function useEventPath(): typeof eventPath {
  const catalog = useCatalog();
  const { linkZone } = useTimeZone();
  return useCallback(
    (event, params) =>
      eventPath(event, {
        account: needsAccount(event, catalog) ? event.account : null,
        ...params,
        tz: linkZone,
      }),
    [catalog, linkZone],
  );
}
