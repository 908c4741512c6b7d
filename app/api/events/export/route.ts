import { filterSubject } from "@/lib/server/audit-query";
import { exportEvents } from "@/lib/server/event-export";
import { route } from "@/lib/server/route";

export const GET = route(async ({ query, desk, audit }) => {
  const download = await exportEvents(desk.events, query);
  await audit("export.events", filterSubject(query));
  return download;
});
