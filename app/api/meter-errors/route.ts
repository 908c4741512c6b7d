import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { parseRequestFilter } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "Meter error reports, grouped into problems", query: [...FILTER, "status", "assignee"] },
  ({ query, desk, viewer }) =>
    desk.meterErrors.overview(parseRequestFilter(query), parseTriageFilter(query, viewer)),
);
