import { parseAuditQuery } from "@/lib/server/audit-query";
import { route } from "@/lib/server/route";

export const GET = route(({ desk, query }) => desk.audit.list(parseAuditQuery(query)), { role: "admin" });
