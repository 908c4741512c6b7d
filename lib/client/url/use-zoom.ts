import { TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { useView } from "./use-view";
import { cleared } from "./view-params";

/** Replaces the time filter with a stretch picked on a chart. */
export function useZoom() {
  const { update } = useView();
  const bound = (ms: number) => [new Date(ms).toISOString().replace(".000", "")];
  return (fromMs: number, toMs: number) =>
    update({ ...cleared(TIME_BOUND_NAMES), from: bound(fromMs), to: bound(toMs) });
}
