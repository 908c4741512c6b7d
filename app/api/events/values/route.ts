import { parseRequestField, parseRequestFilter } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "A field's most frequent values among the matches", query: [...FILTER, "field"] },
  ({ query, desk }) => desk.events.values(parseRequestFilter(query), parseRequestField(query)),
);
