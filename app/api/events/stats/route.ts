import { parseRequestFilter } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "A histogram and counts of the matches", query: FILTER },
  ({ query, desk }) => desk.events.stats(parseRequestFilter(query)),
);
