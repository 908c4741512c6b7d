import { exportEvents } from "@/lib/server/export/event-export";
import { filterSubject } from "@/lib/server/http/audit-query";
import { route } from "@/lib/server/http/route";
import { FILTER } from "@/lib/server/http/route-spec";

export const GET = route(
  {
    summary: "Every match, streamed",
    query: [...FILTER, "format", "columns"],
    media: ["text/csv", "application/x-ndjson"],
  },
  async ({ query, desk, audit }) => {
    const download = await exportEvents(desk.events, query);
    await audit("export.events", filterSubject(query));
    return download;
  },
);
