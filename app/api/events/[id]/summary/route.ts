import { withParams } from "@/lib/model/pages/paths";
import { aboutObject } from "@/lib/model/summary/about-object";
import { parseLookup } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";

// It tells only of the event's own object, so the audit log counts it as opening the event, and not its customer's timeline.
export const GET = route(
  { summary: "How an event's payment, invoice or subscription stands now", query: [...HINTS, "source"] },
  async ({ params, query, desk, audit }) => {
    const { id, object, customer, account, context } = await desk.events.get(
      ...parseLookup(params.id, query),
    );
    const objectId = object?.id ?? id;
    // Some facts, such as a second equal payment, show only in the customer's whole story.
    const { subject, scope } = parseTimelineQuery(
      customer?.id ?? objectId,
      new URLSearchParams(withParams("", { account, context })),
    );
    const summary = aboutObject(await desk.summarize(subject, scope), objectId);
    void audit("event.opened", id);
    return summary;
  },
);
