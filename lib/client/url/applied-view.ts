import { FILTER_NAMES, withOwnNames } from "@/lib/model/search/filter";
import type { SavedView } from "@/lib/model/team/saved-view";
import { columnsOf } from "./field-text";
import { valuesOf } from "./filter-text";
import type { ViewChanges } from "./view-params";

/**
 * The largest view of events whose whole filter the address holds, and the change that takes it out. A view of one
 * value is passed over, since that value's own chip says as much.
 */
export function appliedView(
  params: URLSearchParams,
  views: SavedView[],
): { name: string; removal: ViewChanges } | null {
  const held = views.flatMap(({ name, page, query }) => {
    const own = withOwnNames(new URLSearchParams(query));
    const names = FILTER_NAMES.filter((filter) => valuesOf(own, filter).length > 0);
    const rest = names.map((filter) => {
      const [wanted, given] = [valuesOf(own, filter), valuesOf(params, filter)];
      const others = given.filter((value) => !wanted.includes(value));
      // Further values widen any other filter, which then is no longer the view's.
      const isHeld =
        given.length - others.length === wanted.length && (filter === "where" || others.length === 0);
      return { filter, others, isHeld };
    });
    const size = names.flatMap((filter) => valuesOf(own, filter)).length;
    if (page !== "events" || size < 2 || !rest.every(({ isHeld }) => isHeld)) return [];
    const columns = columnsOf(params).filter((field) => !columnsOf(own).includes(field));
    const removal = { ...Object.fromEntries(rest.map(({ filter, others }) => [filter, others])), columns };
    return { name, removal, size };
  });
  return held.sort((a, b) => b.size - a.size)[0] ?? null;
}
