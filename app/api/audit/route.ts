import { parseAuditQuery } from "@/lib/server/http/audit-query";
import { route } from "@/lib/server/http/route";
import { PAGING, TIMES } from "@/lib/server/http/route-spec";

export const GET = route(
  {
    summary: "The audit log, newest first",
    role: "admin",
    query: ["person", "action", "q", ...TIMES, ...PAGING],
  },
  ({ desk, query }) => desk.audit.list(parseAuditQuery(query)),
);
