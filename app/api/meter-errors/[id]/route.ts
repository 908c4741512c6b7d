import { parseFilter } from "@/lib/events/filter";
import { parseProblem } from "@/lib/server/query";
import { route } from "@/lib/server/route";
import { TIMES } from "@/lib/server/route-spec";

export const GET = route(
  { summary: "One meter problem, with its samples", query: TIMES },
  ({ params, query, desk }) =>
    desk.meterErrors.problem(parseProblem(params.id, desk.catalog), parseFilter(query, Date.now())),
);
