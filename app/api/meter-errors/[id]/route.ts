import { parseFilter } from "@/lib/events/filter";
import { parseProblem } from "@/lib/server/query";
import { route } from "@/lib/server/route";

export const GET = route(({ params, query, desk }) =>
  desk.meterErrors.problem(parseProblem(params.id, desk.catalog), parseFilter(query, Date.now())),
);
