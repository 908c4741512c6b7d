import { useView } from "./use-view";

/** The one zone that governs rows and filters. */
export function useTimeZone() {
  const { zone, linkZone, setZone } = useView();
  return { zone, linkZone, setZone };
}
