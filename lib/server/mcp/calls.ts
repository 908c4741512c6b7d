// The tools take what a page's address takes, so they read, refuse and record just as the pages do.
import { uniq } from "es-toolkit";
import { DeskError } from "@/lib/model/desk-error";
import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { destinationOf, REFUSALS, textToSuggestFor } from "@/lib/model/search/destination";
import { EMAIL } from "@/lib/model/search/pasted-text";
import { splitSearch } from "@/lib/model/search/typed-search";
import type { Summary } from "@/lib/model/summary/summary";
import type { AuditAction } from "@/lib/model/team/audit";
import type { Viewer } from "@/lib/model/team/viewer";
import type { TextRules } from "@/lib/model/text/text-rules";
import { cleanValue } from "@/lib/model/text/typed-input";
import type { Desk } from "@/lib/server/desk";
import { parseListQuery, parseLookup, parseProblem, parseRequestFilter } from "@/lib/server/http/query";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";
import { adviseOnNoMatches } from "@/lib/server/no-matches-advice";
import { settleDestination } from "@/lib/server/settle-destination";
import { suggestionsFor } from "@/lib/server/suggestions";
import { candidatesAnswer, eventAnswer, listAnswer, problemsAnswer, subjectAnswer } from "./answers";

export interface Caller {
  desk: Desk;
  viewer: Viewer;
  audit(action: AuditAction, subject: string): Promise<void>;
}

export const LISTED = "20";
const MOST_CUSTOMERS = 10;

/** Goes where `/go` would, and answers as that page does. */
export async function lookUp(caller: Caller, asked: URLSearchParams) {
  const { desk } = caller;
  const destination = destinationOf(asked.get("q") ?? "", desk.catalog) ?? {
    refused: "unsearchable" as const,
  };
  if ("refused" in destination) throw new DeskError("invalid_parameter", REFUSALS[destination.refused]);
  // This text came in no address, so no plus in it has become a space.
  const path = await settleDestination(desk, { ...destination, emailWithPlus: undefined });
  const { pathname, searchParams: query } = new URL(path, desk.url);
  for (const zone of asked.getAll("tz")) query.set("tz", zone);
  const [, page, id = ""] = pathname.split("/").map(decodeURIComponent);
  const eventId = page === "events" && (id || query.get("event"));
  if (eventId) return getEvent(caller, eventId, query);
  if (page === "events")
    return { ...(await candidatesFor(desk, destination.value)), ...(await searchEvents(caller, query)) };
  if (page === "objects") return getSummary(caller, id, query);
  if (page !== "meter-errors") throw new DeskError("invalid_parameter", REFUSALS.no_id);
  const key = id && parseProblem(id, desk.catalog);
  if (key)
    for (const [name, value] of [
      ["account", key.account],
      ["meter", key.meterId ?? "none"],
      ["code", key.code],
    ] as const)
      query.set(name, value);
  return listMeterProblems(caller, query);
}

export async function getSummary(caller: Caller, id: string, query: URLSearchParams) {
  const { desk, audit } = caller;
  const { subject, scope, page } = parseTimelineQuery(id, query);
  const [summary, steps] = await Promise.all([
    desk.summarize(subject, scope),
    desk.timelines.read(subject, scope, page),
  ]);
  void audit("timeline.opened", subject.id);
  const answer = subjectAnswer(desk, subject, scope, summary, steps);
  if (summary.kind === null) return { ...answer, ...(await candidatesFor(desk, subject.id)) };
  const isMetered = summary.subscriptions.some(({ meters }) => meters.length > 0);
  return isMetered && !page.cursor && summary.customers.length > 0
    ? {
        ...answer,
        rejectedUsage: await listMeterProblems(caller, withCustomerIds(new URLSearchParams(), summary)),
      }
    : answer;
}

export async function searchEvents({ desk }: Caller, asked: URLSearchParams) {
  const query = asInSearchBox(asked, desk.catalog.textRules);
  const { filter, page } = parseListQuery(new URLSearchParams([...query, ["limit", LISTED]]));
  const found = await desk.events.list(filter, page);
  const isEmpty = found.data.length === 0 && !found.nextCursor && !page.cursor;
  const advice = isEmpty ? await adviseOnNoMatches(desk.events, query) : null;
  return listAnswer(desk, query, found, advice);
}

export async function getEvent({ desk, audit }: Caller, id: string, query: URLSearchParams) {
  const event = await desk.events.get(...parseLookup(id, query));
  void audit("event.opened", event.id);
  return eventAnswer(desk, event, query.get("payload") === "true");
}

export async function listMeterProblems({ desk, viewer }: Caller, asked: URLSearchParams) {
  const id = cleanValue(asked.get("q") ?? "");
  // A report names a customer by id alone.
  const query = EMAIL.test(id)
    ? withCustomerIds(asked, await desk.summarize({ id, kind: null }, parseTimelineQuery(id, asked).scope))
    : asked;
  const overview = await desk.meterErrors.overview(
    parseRequestFilter(query),
    parseTriageFilter(query, viewer),
  );
  return problemsAnswer(desk, query, overview);
}

/** Whom a name or the start of a number may stand for, as the header's box offers them. */
async function candidatesFor(desk: Desk, typed: string) {
  const text = textToSuggestFor(typed, desk.catalog);
  return text ? candidatesAnswer(desk, await suggestionsFor(desk, text)) : {};
}

/** A test in `q`, such as `amount>50`, becomes a filter. */
function asInSearchBox(asked: URLSearchParams, rules: TextRules): URLSearchParams {
  const entries = [...asked].flatMap(([name, value]) => {
    if (name !== "q") return [[name, value]];
    const { where, words, customer } = splitSearch(value, rules);
    if (where.length === 0) return [[name, value]];
    return [...where.map((test) => ["where", test]), [name, customer[0] ?? words]];
  });
  return new URLSearchParams(entries.filter(([, value]) => value));
}

function withCustomerIds(query: URLSearchParams, { customers }: Summary): URLSearchParams {
  const ids = uniq(customers.map(({ id }) => id)).slice(0, MOST_CUSTOMERS);
  return new URLSearchParams([...query, ...ids.map((id) => ["q", id])]);
}
