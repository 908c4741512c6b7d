import { route } from "@/lib/server/route";
import { parseTimelineQuery } from "@/lib/server/timeline-query";

export const GET = route(async ({ params, query, desk, audit }) => {
  const { subject, scope } = parseTimelineQuery(params.id, query);
  const object = await desk.timelines.lastKnown(subject.id, scope);
  void audit("object.opened", subject.id);
  return object;
});
