import { useCallback } from "react";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventDetail, ObjectDetail } from "@/lib/model/events/event";
import { isEvent } from "@/lib/model/pages/page-address";
import { eventPath, objectPath } from "@/lib/model/pages/paths";

/** The event or object whose payload is shown. */
export type Owner = EventDetail | ObjectDetail;

/** Links to what a payload mentions, which is looked up in the same account as the payload. */
export function useReferencePath({ account, context }: Pick<Owner, "account" | "context">) {
  const { linkZone } = useTimeZone();
  const { textRules } = useCatalog();
  return useCallback(
    (target: { id: string; type: string }) =>
      (isEvent(target, textRules) ? eventPath : objectPath)(
        { ...target, account, context },
        { tz: linkZone },
      ),
    [account, context, linkZone, textRules],
  );
}
