import { useQuery, useQueryClient } from "@tanstack/react-query";
import { TIME_BOUND_NAMES, TIME_BOUNDS } from "@/lib/events/filter";
import { withParams } from "@/lib/events/links";
import { METER_REPORT_TYPES } from "@/lib/meter-errors/report";
import { reportTypesAmong } from "@/lib/meter-errors/report-filter";
import type { Coverage, MeterOverview, ProblemDetail } from "@/lib/meter-errors/triage";
import { fetchJson } from "./api";
import { valuesOf } from "./filter-text";
import { useView } from "./use-view";
import { useZonedFilter } from "./use-zoned-filter";
import { filterQuery, type ViewName } from "./view-params";

const QUERY_KEY = "meter-errors";
const BETWEEN_STRETCHES_MS = 100;
const FRESH_MS = 60_000;

/** Asks again for as long as that reads further. A failure keeps the last answer, and waits for `retry`. */
function useScan<Answer extends Coverage>(path: string) {
  const client = useQueryClient();
  const { data, dataUpdatedAt, error, isFetching, refetch } = useQuery({
    queryKey: [QUERY_KEY, path],
    queryFn: ({ signal }) => fetchJson<Answer>(path, signal),
    refetchInterval: ({ state }) => (state.data?.progress && !state.error ? BETWEEN_STRETCHES_MS : false),
    staleTime: FRESH_MS,
  });
  return {
    answer: data,
    answeredAtMs: dataUpdatedAt,
    error: isFetching ? null : error,
    retry: () => void refetch(),
    restartAll: () => void client.resetQueries({ queryKey: [QUERY_KEY] }),
  };
}

export type Scan<Answer extends Coverage = Coverage> = ReturnType<typeof useScan<Answer>>;

export function useMeterOverview(ignoring: ViewName[] = []) {
  const filter = useZonedFilter(ignoring);
  return useScan<MeterOverview>(`/api/meter-errors?${filter}`);
}

/** The times in the address: the only filter that applies to one problem. */
export function usePeriod() {
  const { params, linkZone } = useView();
  const names: string[] = [...TIME_BOUND_NAMES, "tz"];
  const query = new URLSearchParams([...useZonedFilter()].filter(([name]) => names.includes(name)));
  const bounds = TIME_BOUND_NAMES.filter((name) => query.has(name));
  return {
    query,
    startsLate: bounds.some((name) => TIME_BOUNDS[name].end === "from"),
    link: (path: string) =>
      bounds.length || params.has("tz") ? `${path}?${query}` : withParams(path, { tz: linkZone }),
  };
}

export function useProblem(id: string) {
  const { query } = usePeriod();
  const path = `/api/meter-errors/${encodeURIComponent(id)}`;
  return { ...useScan<ProblemDetail>(`${path}?${query}`), csvPath: `${path}/samples?${query}` };
}

/** The filter that lists the reports behind these counts as events. */
export function reportsQuery(filter: URLSearchParams): URLSearchParams {
  const query = filterQuery(filter);
  const types = reportTypesAmong(valuesOf(filter, "type"));
  query.delete("type");
  for (const type of types.length ? types : METER_REPORT_TYPES) query.append("type", type);
  return query;
}
