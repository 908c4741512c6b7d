// What an assistant is told of each tool.
import { z } from "zod";
import { NAMED_FIELDS } from "@/lib/model/fields/fields";
import { PARAMETERS } from "@/lib/server/http/route-spec";
import { getEvent, getSummary, LISTED, listMeterProblems, lookUp, searchEvents, type Caller } from "./calls";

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
      q: z.string().optional().describe("A customer's id or email, a usage event's identifier, or words."),
      meter: z
        .array(z.string().regex(/^(\w+_\w+|none)$/, "Give a meterId from this tool's answer, not a name."))
        .optional()
        .describe(PARAMETERS.meter),
      code: list("code"),
      status: list("status"),
      account: text("account"),
      ...TIMES,
    },
    listMeterProblems,
  ),
};
