import { isDeskError } from "@/lib/model/desk-error";
import { spellOutMe } from "@/lib/model/meter-errors/status";
import { pinTimes, type SavedView } from "@/lib/model/team/saved-view";
import type { Viewer } from "@/lib/model/team/viewer";

/** Where a view opens for someone in this zone. */
export function viewPath({ page, query }: SavedView, zone: string): string {
  const params = new URLSearchParams(query);
  if (!params.has("tz")) params.set("tz", zone);
  return `/${page}?${params}`;
}

/** An address's parameters, made to mean the same to anyone at any time. */
export function pinnedQuery(params: URLSearchParams, zone: string, viewer: Viewer, nowMs: number) {
  const query = new URLSearchParams(
    [...params].map(([name, value]) => [name, name === "assignee" ? spellOutMe(value, viewer) : value]),
  );
  if (!query.get("tz")) query.set("tz", zone);
  try {
    return pinTimes(query, nowMs);
  } catch (error) {
    // An invalid filter is shared as it is, so whoever opens the link sees the same error.
    if (isDeskError(error)) return query;
    throw error;
  }
}
