import { useQuery, useQueryClient } from "@tanstack/react-query";
import { fetchJson } from "@/lib/client/api/api";
import { ATTENTION_KEY } from "@/lib/client/api/query-cache";
import { isCatchingUp } from "@/lib/client/api/warnings";
import { valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { useZonedFilter } from "@/lib/client/url/use-zoned-filter";
import { filterQuery, givenValues, type ViewName } from "@/lib/client/url/view-params";
import { useTabInUse } from "@/lib/client/use-tab-in-use";
import { METER_REPORT_TYPES } from "@/lib/model/meter-errors/report";
import { reportTypesAmong } from "@/lib/model/meter-errors/report-filter";
import { TRIAGE_FILTER_NAMES } from "@/lib/model/meter-errors/status";
import type { Coverage, MeterOverview, Problem, ProblemDetail } from "@/lib/model/meter-errors/triage";
import { withParams } from "@/lib/model/pages/paths";
import { TIME_BOUND_NAMES, TIME_BOUNDS } from "@/lib/model/search/filter";

export const METER_KEY = "meter-errors";
export const OVERVIEWS = { queryKey: [METER_KEY, "overview"] };

const BETWEEN_STRETCHES_MS = 100;
const RENEW_MS = 20_000;
const FRESH_MS = 60_000;

/**
 * Without the archive each request reads more reports, so this asks until all are read. A failure keeps the last
 * answer, and waits for `retry`.
 */
export function useScan<Answer extends Coverage>(kind: "overview" | "problem", path: string) {
  const client = useQueryClient();
  const inUse = useTabInUse();
  const { data, dataUpdatedAt, error, isFetching, refetch } = useQuery({
    queryKey: [METER_KEY, kind, path],
    async queryFn({ signal }) {
      const answer = await fetchJson<Answer>(path, signal);
      if (!answer.progress) void client.invalidateQueries({ queryKey: ATTENTION_KEY });
      return answer;
    },
    refetchInterval({ state: { data, error } }) {
      if (data?.progress) return !error && BETWEEN_STRETCHES_MS;
      // Shows colleagues' triage. Without the archive this costs a scan, so then it only waits for a catch-up to end.
      return inUse && (data?.servedBy === "archive" || data?.warnings.some(isCatchingUp)) ? RENEW_MS : false;
    },
    staleTime: FRESH_MS,
  });
  return {
    answer: data,
    answeredAtMs: dataUpdatedAt,
    error: isFetching ? null : error,
    retry: () => void refetch(),
    restartAll: () => void client.resetQueries({ queryKey: [METER_KEY] }),
  };
}

export type Scan<Answer extends Coverage = Coverage> = ReturnType<typeof useScan<Answer>>;

export function useMeterOverview(ignoring: ViewName[] = []) {
  const filter = useZonedFilter(ignoring);
  const { params } = useView();
  for (const name of TRIAGE_FILTER_NAMES)
    for (const value of givenValues(params, name)) filter.append(name, value);
  return useScan<MeterOverview>("overview", `/api/meter-errors?${filter}`);
}

/** The problems in every overview that this tab has cached, as a source of names. It sends no request. */
export function useListedProblems(): Problem[] {
  const lists = useQueryClient().getQueriesData<MeterOverview>(OVERVIEWS);
  return lists.flatMap(([, overview]) => overview?.problems ?? []);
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
  return { ...useScan<ProblemDetail>("problem", `${path}?${query}`), csvPath: `${path}/samples?${query}` };
}

/** The filter that lists the reports behind these counts as events. */
export function reportsQuery(filter: URLSearchParams): URLSearchParams {
  const query = filterQuery(filter);
  const types = reportTypesAmong(valuesOf(filter, "type"));
  query.delete("type");
  for (const type of types.length ? types : METER_REPORT_TYPES) query.append("type", type);
  return query;
}
