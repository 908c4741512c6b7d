import { parseFilter } from "@/lib/events/filter";
import { parseTriageFilter } from "@/lib/meter-errors/status";
import { route } from "@/lib/server/route";
import { FILTER } from "@/lib/server/route-spec";

export const GET = route(
  { summary: "Meter error reports, grouped into problems", query: [...FILTER, "status", "assignee"] },
  ({ query, desk, viewer }) =>
    desk.meterErrors.overview(parseFilter(query, Date.now()), parseTriageFilter(query, viewer)),
);
