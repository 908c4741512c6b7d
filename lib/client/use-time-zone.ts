import { createContext, use } from "react";
import { DEFAULT_ZONE } from "@/lib/model/time/time-zone";

interface Zone {
  zone: string;
  /** For the `tz` of links. Null when UTC needs no saying. */
  linkZone: string | null;
}

/** Separate from `useView`, so that opening an event does not render every timestamp on the page again. */
export const ZoneContext = createContext<Zone>({ zone: DEFAULT_ZONE, linkZone: null });

/** The one zone that governs rows and filters. */
export function useTimeZone(): Zone {
  return use(ZoneContext);
}
