import { useView } from "./use-view";
import { filterQuery, unknownZone, type ViewName } from "./view-params";

/** The address's filter, always with its zone, since that also decides where a chart's days begin. */
export function useZonedFilter(ignoring: ViewName[] = []): URLSearchParams {
  const { params, zone } = useView();
  const filter = filterQuery(params);
  filter.set("tz", unknownZone(params) ?? zone);
  for (const name of ignoring) filter.delete(name);
  return filter;
}
