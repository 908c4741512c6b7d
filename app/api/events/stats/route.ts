import { parseFilter } from "@/lib/events/filter";
import { route } from "@/lib/server/route";
import { FILTER } from "@/lib/server/route-spec";

export const GET = route(
  { summary: "A histogram and counts of the matches", query: FILTER },
  ({ query, desk }) => desk.events.stats(parseFilter(query, Date.now())),
);
