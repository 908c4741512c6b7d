import { parseAuditQuery } from "@/lib/server/audit-query";
import { route } from "@/lib/server/route";
import { PAGING, TIMES } from "@/lib/server/route-spec";

export const GET = route(
  {
    summary: "The audit log, newest first",
    role: "admin",
    query: ["person", "action", "q", ...TIMES, ...PAGING],
  },
  ({ desk, query }) => desk.audit.list(parseAuditQuery(query)),
);
