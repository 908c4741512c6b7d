import { useCallback } from "react";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventDetail, ObjectDetail } from "@/lib/events/event";
import { eventPath, objectPath } from "@/lib/events/links";
import { isEvent } from "@/lib/events/page-address";

/** The event or object whose payload is shown. */
export type Owner = EventDetail | ObjectDetail;

/** Links to what a payload mentions, which is looked up in the same account as the payload. */
export function useReferencePath({ account, context }: Pick<Owner, "account" | "context">) {
  const { linkZone } = useTimeZone();
  return useCallback(
    (target: { id: string; type: string }) =>
      (isEvent(target) ? eventPath : objectPath)({ ...target, account, context }, { tz: linkZone }),
    [account, context, linkZone],
  );
}
