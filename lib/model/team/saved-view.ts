import { kindOfField } from "@/lib/model/fields/fields";
import { splitTest } from "@/lib/model/fields/where";
import { parseFilter, TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { parseTime } from "@/lib/model/time/time-input";

export const VIEW_PAGES = ["events", "meter-errors"] as const;
export type ViewPage = (typeof VIEW_PAGES)[number];

export const MAX_VIEW_NAME = 60;

export interface SavedView {
  /** Null for one that is built in. */
  id: number | null;
  name: string;
  page: ViewPage;
  /** Without a `tz`, it is read in the zone of whoever opens it. */
  query: string;
  /** There only while its new matches are sent to the alert webhook. */
  alerts?: true;
}

/** The query with its zone only if a fixed time depends on that, so that "today" stays each viewer's own. */
export function withNeededZone(query: URLSearchParams): URLSearchParams {
  const { zone } = parseFilter(query, Date.now());
  const times = [
    ...TIME_BOUND_NAMES.flatMap((name) => query.getAll(name)),
    ...query
      .getAll("where")
      .map(splitTest)
      .flatMap((test) => (test && kindOfField(test.name.toLowerCase()) === "time" ? test.value : [])),
  ].map((text) => parseTime(text, zone, Date.now()));
  const kept = new URLSearchParams(query);
  if (times.some((time) => "relative" in time && !time.relative)) kept.set("tz", zone);
  else kept.delete("tz");
  return kept;
}

/** The query with times that no longer move. An open end becomes now. */
export function pinTimes(query: URLSearchParams, nowMs: number): URLSearchParams {
  const { fromMs, toMs, zone } = parseFilter(query, nowMs);
  const pinned = new URLSearchParams(query);
  for (const name of TIME_BOUND_NAMES) pinned.delete(name);
  if (fromMs !== null) pinned.set("from", new Date(fromMs).toISOString());
  pinned.set("to", new Date(toMs ?? Math.max(nowMs, fromMs ?? 0)).toISOString());
  pinned.set("tz", zone);
  return pinned;
}
