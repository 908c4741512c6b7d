import { parseTriageFilter } from "@/lib/model/meter-errors/status";
import { parseFilter } from "@/lib/model/search/filter";
import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "Meter error reports, grouped into problems", query: [...FILTER, "status", "assignee"] },
  ({ query, desk, viewer }) =>
    desk.meterErrors.overview(parseFilter(query, Date.now()), parseTriageFilter(query, viewer)),
);
