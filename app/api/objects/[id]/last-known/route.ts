import { route } from "@/lib/server/route";
import { parseTimelineQuery } from "@/lib/server/timeline-query";

export const GET = route(({ params, query, desk }) => {
  const { subject, scope } = parseTimelineQuery(params.id, query);
  return desk.timelines.lastKnown(subject.id, scope);
});
