import { parseRequestFilter } from "@/lib/server/http/query";
import { parseProblem } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { TIMES } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "One meter problem, with its samples", query: TIMES },
  ({ params, query, desk }) =>
    desk.meterErrors.problem(parseProblem(params.id, desk.catalog), parseRequestFilter(query)),
);
