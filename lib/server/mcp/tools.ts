// The tools take what a page's address takes, so they read, refuse and record just as the pages do.
import { z } from "zod";
import { DeskError } from "@/lib/model/desk-error";
import { NAMED_FIELDS } from "@/lib/model/fields/fields";
import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { destinationOf, REFUSALS } from "@/lib/model/search/destination";
import type { AuditAction } from "@/lib/model/team/audit";
import type { Viewer } from "@/lib/model/team/viewer";
import type { Desk } from "@/lib/server/desk";
import { parseListQuery, parseLookup, parseProblem, parseRequestFilter } from "@/lib/server/http/query";
import { PARAMETERS } from "@/lib/server/http/route-spec";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";
import { settleDestination } from "@/lib/server/settle-destination";
import { eventAnswer, listAnswer, problemsAnswer, subjectAnswer } from "./answers";

export interface Caller {
  desk: Desk;
  viewer: Viewer;
  audit(action: AuditAction, subject: string): Promise<void>;
}

const LISTED = "20";

const text = (name: keyof typeof PARAMETERS) => z.string().optional().describe(PARAMETERS[name]);
const list = (name: keyof typeof PARAMETERS) => z.array(z.string()).optional().describe(PARAMETERS[name]);
const HINTS = { account: text("account"), context: text("context") };
const TIMES = { from: text("from"), to: text("to"), tz: text("tz") };

/** Strict, since a mistyped filter that was ignored would give a wrong answer that looks right. */
function tool<Shape extends z.ZodRawShape>(
  description: string,
  shape: Shape,
  run: (caller: Caller, query: URLSearchParams) => Promise<unknown>,
) {
  const input: z.ZodObject = z.strictObject(shape);
  return { description, input, run: (caller: Caller, given: unknown) => run(caller, toQuery(given)) };
}

function toQuery(given: unknown): URLSearchParams {
  const entries = Object.entries(given as Record<string, unknown>);
  return new URLSearchParams(
    entries.flatMap(([name, values]) => [values ?? []].flat().map((value) => [name, String(value)])),
  );
}

export const TOOLS = {
  look_up: tool(
    "Looks up anything from a ticket: an email, an id, an order or invoice number, a dashboard link, or a few words.",
    { q: z.string(), tz: text("tz") },
    lookUp,
  ),
  get_summary: tool(
    "How a person, an order or a payment stands now, what needs attention, and its story from the newest step back.",
    {
      id: z.string().describe("An email, a customer's or another object's id, or an order number."),
      kind: text("kind"),
      ...HINTS,
      tz: text("tz"),
      cursor: text("cursor"),
    },
    (caller, query) => getSummary(caller, query.get("id") ?? "", query),
  ),
  search_events: tool(
    `Lists the events that match, newest first. The fields for "where" are ${Object.keys(NAMED_FIELDS).join(", ")} and metadata.<key>.`,
    {
      q: text("q"),
      customer: text("customer"),
      type: list("type"),
      where: list("where"),
      latest: z.boolean().optional().describe(PARAMETERS.latest),
      columns: text("columns"),
      ...HINTS,
      ...TIMES,
      limit: z.number().optional().describe(`From 1 to 100. Default ${LISTED}.`),
      cursor: text("cursor"),
    },
    searchEvents,
  ),
  get_event: tool(
    "One event: what happened, what changed, and the objects that it names.",
    {
      id: z.string(),
      ...HINTS,
      payload: z.boolean().optional().describe("Adds the provider's JSON, with secrets masked."),
    },
    (caller, query) => getEvent(caller, query.get("id") ?? "", query),
  ),
  list_meter_problems: tool(
    "Usage that Stripe's billing meters rejected, grouped into problems, each with its cause and fix.",
    {
      q: text("q"),
      meter: list("meter"),
      code: list("code"),
      status: list("status"),
      account: text("account"),
      ...TIMES,
    },
    listMeterProblems,
  ),
};

/** Goes where `/go` would, and answers as that page does. */
async function lookUp(caller: Caller, asked: URLSearchParams) {
  const { desk } = caller;
  const destination = destinationOf(asked.get("q") ?? "", desk.catalog) ?? {
    refused: "unsearchable" as const,
  };
  if ("refused" in destination) throw new DeskError("invalid_parameter", REFUSALS[destination.refused]);
  const { pathname, searchParams: query } = new URL(await settleDestination(desk, destination), desk.url);
  for (const zone of asked.getAll("tz")) query.set("tz", zone);
  const [, page, id = ""] = pathname.split("/").map(decodeURIComponent);
  const eventId = page === "events" && (id || query.get("event"));
  if (eventId) return getEvent(caller, eventId, query);
  if (page === "events") return searchEvents(caller, query);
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

async function getSummary({ desk, audit }: Caller, id: string, query: URLSearchParams) {
  const { subject, scope, page } = parseTimelineQuery(id, query);
  const [summary, steps] = await Promise.all([
    desk.summarize(subject, scope),
    desk.timelines.read(subject, scope, page),
  ]);
  void audit("timeline.opened", subject.id);
  return subjectAnswer(desk, subject, scope, summary, steps);
}

async function searchEvents({ desk }: Caller, query: URLSearchParams) {
  const { filter, page } = parseListQuery(new URLSearchParams([...query, ["limit", LISTED]]));
  return listAnswer(desk, query, await desk.events.list(filter, page));
}

async function getEvent({ desk, audit }: Caller, id: string, query: URLSearchParams) {
  const event = await desk.events.get(...parseLookup(id, query));
  void audit("event.opened", event.id);
  return eventAnswer(desk, event, query.get("payload") === "true");
}

async function listMeterProblems({ desk, viewer }: Caller, query: URLSearchParams) {
  const overview = await desk.meterErrors.overview(
    parseRequestFilter(query),
    parseTriageFilter(query, viewer),
  );
  return problemsAnswer(desk, query, overview);
}
