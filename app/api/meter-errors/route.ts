import { parseFilter } from "@/lib/events/filter";
import { parseTriageFilter } from "@/lib/meter-errors/status";
import { route } from "@/lib/server/route";

export const GET = route(({ query, desk, viewer }) =>
  desk.meterErrors.overview(parseFilter(query, Date.now()), parseTriageFilter(query, viewer)),
);
