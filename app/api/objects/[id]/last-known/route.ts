import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";
import { parseTimelineQuery } from "@/lib/server/http/timeline-query";

export const GET = route(
  { summary: "An object as its newest event has it", query: [...HINTS, "kind"] },
  async ({ params, query, desk, audit }) => {
    const { subject, scope } = parseTimelineQuery(params.id, query);
    const object = await desk.timelines.lastKnown(subject.id, scope);
    void audit("object.opened", subject.id);
    return object;
  },
);
