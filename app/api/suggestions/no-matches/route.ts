import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";
import { adviseOnNoMatches } from "@/lib/server/no-matches-advice";

export const GET = route(
  { summary: "Which word or filter leaves a list empty, and near spellings", query: FILTER },
  ({ query, desk }) => adviseOnNoMatches(desk.events, query),
);
