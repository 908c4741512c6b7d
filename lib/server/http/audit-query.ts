import type { AuditQuery } from "@/lib/access/audit-log";
import { invalidParameter } from "@/lib/model/desk-error";
import { FILTER_NAMES, withOwnNames } from "@/lib/model/search/filter";
import { isAuditAction } from "@/lib/model/team/audit";
import { cleanValue, quoted } from "@/lib/model/text/typed-input";
import { parseListQuery } from "./query";

export function parseAuditQuery(query: URLSearchParams): AuditQuery {
  const value = (name: string) => cleanValue((query.get(name) ?? "").replaceAll("\0", "")) || null;
  // Here `q` is any part of a subject, not the words of an event search.
  const { filter, page } = parseListQuery(new URLSearchParams([...query].filter(([name]) => name !== "q")));
  const action = value("action")?.toLowerCase() ?? null;
  if (action !== null && !isAuditAction(action)) {
    throw invalidParameter("action", `cannot be ${quoted(action)}. Use one such as event.opened.`);
  }
  if (page.cursor && !/^\d{1,15}$/.test(page.cursor)) {
    throw invalidParameter("cursor", "must be the nextCursor of an earlier answer.");
  }
  return {
    action,
    actorId: value("person"),
    text: value("q"),
    fromMs: filter.fromMs,
    toMs: filter.toMs,
    beforeId: page.cursor ? Number(page.cursor) : null,
    limit: page.limit,
  };
}

/** What an export asked for, as the audit log words it. */
export function filterSubject(query: URLSearchParams): string {
  const filters = [...withOwnNames(query)].filter(([name]) => FILTER_NAMES.some((own) => own === name));
  return filters.map(([name, value]) => `${name}=${value}`).join(" & ") || "everything";
}
