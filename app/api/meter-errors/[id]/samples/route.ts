import { parseFilter } from "@/lib/events/filter";
import { filterSubject } from "@/lib/server/audit-query";
import { parseProblem } from "@/lib/server/query";
import { route } from "@/lib/server/route";
import { TIMES } from "@/lib/server/route-spec";
import { exportSamples } from "@/lib/server/sample-export";

export const GET = route(
  { summary: "Every sample of a problem, streamed", query: TIMES, media: ["text/csv"] },
  async ({ params, query, desk, audit }) => {
    const download = await exportSamples(
      desk.events,
      parseProblem(params.id, desk.catalog),
      parseFilter(query, Date.now()),
    );
    await audit("export.samples", `${params.id}: ${filterSubject(query)}`);
    return download;
  },
);
