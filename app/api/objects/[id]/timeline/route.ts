import { route } from "@/lib/server/http/route";
import { HINTS, PAGING } from "@/lib/server/http/route-spec";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";

export const GET = route(
  { summary: "The story of an object, a customer or an order", query: [...HINTS, "kind", "tz", ...PAGING] },
  async ({ params, query, desk, audit }) => {
    const { subject, scope, page } = parseTimelineQuery(params.id, query);
    const steps = await desk.timelines.read(subject, scope, page);
    void audit("timeline.opened", subject.id);
    return steps;
  },
);
