import { queryOptions } from "@tanstack/react-query";
import type { EventDetail, ObjectDetail } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";
import type { LastKnownObject } from "@/lib/model/events/timeline";
import { withParams } from "@/lib/model/pages/paths";
import { ApiError, fetchJson } from "./api";

export function eventApiPath(id: string, { account, context, source }: LookupHints, prefetch?: "1"): string {
  return withParams(`/api/events/${encodeURIComponent(id)}`, { account, context, source, prefetch });
}

export function eventQuery(id: string, hints: LookupHints) {
  const path = eventApiPath(id, hints);
  return queryOptions({
    queryKey: ["event", path],
    queryFn: ({ signal }) => fetchJson<EventDetail>(path, signal),
    staleTime: 30_000,
  });
}

/** Never kept between visits: the page promises the object as it is now. */
export function objectQuery(id: string, { account, context, type }: LookupHints) {
  const path = withParams(`/api/objects/${encodeURIComponent(id)}`, { account, context, kind: type });
  return queryOptions({
    queryKey: ["object", path],
    queryFn: ({ signal }) => fetchJson<ObjectDetail>(path, signal),
    gcTime: 0,
  });
}

export function lastKnownQuery(id: string, { account, context }: LookupHints) {
  const path = withParams(`/api/objects/${encodeURIComponent(id)}/last-known`, { account, context });
  return queryOptions({
    queryKey: ["object", path],
    queryFn: ({ signal }) => fetchJson<LastKnownObject>(path, signal),
    gcTime: 0,
  });
}

export function subjectPath(
  part: "timeline" | "summary",
  id: string,
  { account, context, type }: LookupHints,
  tz: string,
): string {
  return withParams(`/api/objects/${encodeURIComponent(id)}/${part}`, { account, context, kind: type, tz });
}

export function eventSummaryPath(id: string, { account, context, source }: LookupHints): string {
  return withParams(`/api/events/${encodeURIComponent(id)}/summary`, { account, context, source });
}

export function hasCode(error: Error, code: string): boolean {
  return error instanceof ApiError && error.code === code;
}
