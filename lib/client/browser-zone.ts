import { useEffect, useSyncExternalStore } from "react";
import { usableZone } from "@/lib/model/time/time-zone";

let own: string | undefined;
export const browserZone = () => (own ??= usableZone(Intl.DateTimeFormat().resolvedOptions().timeZone));

const never = () => () => {};

/** The browser's zone. `reported` is the one that the server drew the page in. */
export function useBrowserZone(reported: string): string {
  const zone = useSyncExternalStore(never, browserZone, () => reported);
  useEffect(() => {
    if (zone === browserZone()) delete document.documentElement.dataset.zonePending;
  }, [zone]);
  return zone;
}
