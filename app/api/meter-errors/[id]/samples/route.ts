import { parseFilter } from "@/lib/events/filter";
import { parseProblem } from "@/lib/server/query";
import { route } from "@/lib/server/route";
import { exportSamples } from "@/lib/server/sample-export";

export const GET = route(({ params, query, desk }) =>
  exportSamples(desk.events, parseProblem(params.id, desk.catalog), parseFilter(query, Date.now())),
);
