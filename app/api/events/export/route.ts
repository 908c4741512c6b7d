import { filterSubject } from "@/lib/server/audit-query";
import { exportEvents } from "@/lib/server/event-export";
import { route } from "@/lib/server/route";
import { FILTER } from "@/lib/server/route-spec";

export const GET = route(
  {
    summary: "Every match, streamed",
    query: [...FILTER, "format"],
    media: ["text/csv", "application/x-ndjson"],
  },
  async ({ query, desk, audit }) => {
    const download = await exportEvents(desk.events, query);
    await audit("export.events", filterSubject(query));
    return download;
  },
);
