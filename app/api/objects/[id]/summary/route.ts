import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";

export const GET = route(
  { summary: "How a person, an order or an object stands", query: [...HINTS, "kind", "tz"] },
  async ({ params, query, desk, audit }) => {
    const { subject, scope } = parseTimelineQuery(params.id, query);
    const summary = await desk.summarize(subject, scope);
    void audit("timeline.opened", subject.id);
    return summary;
  },
);
