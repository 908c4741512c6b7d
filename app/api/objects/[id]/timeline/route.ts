import { route } from "@/lib/server/route";
import { parseTimelineQuery } from "@/lib/server/timeline-query";

export const GET = route(async ({ params, query, desk, audit }) => {
  const { subject, scope, page } = parseTimelineQuery(params.id, query);
  const steps = await desk.timelines.read(subject, scope, page);
  void audit("timeline.opened", subject.id);
  return steps;
});
