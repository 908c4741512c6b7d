import { route } from "@/lib/server/route";
import { parseTimelineQuery } from "@/lib/server/timeline-query";

export const GET = route(({ params, query, desk }) => {
  const { subject, scope, page } = parseTimelineQuery(params.id, query);
  return desk.timelines.read(subject, scope, page);
});
