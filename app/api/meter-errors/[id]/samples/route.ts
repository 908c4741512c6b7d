import { exportSamples } from "@/lib/server/export/sample-export";
import { filterSubject } from "@/lib/server/http/audit-query";
import { parseRequestFilter } from "@/lib/server/http/query";
import { parseProblem } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { TIMES } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "Every sample of a problem, streamed", query: TIMES, media: ["text/csv"] },
  async ({ params, query, desk, audit }) => {
    const download = await exportSamples(
      desk.events,
      parseProblem(params.id, desk.catalog),
      parseRequestFilter(query),
    );
    await audit("export.samples", `${params.id}: ${filterSubject(query)}`);
    return download;
  },
);
