import { route } from "@/lib/server/http/route";
import { HINTS, TIMES } from "@/lib/server/http/route-spec";
import { parseUsageQuery, readUsage } from "@/lib/server/usage";

export const GET = route(
  {
    summary: "The usage that a meter accepted for one customer's id, by day",
    query: ["customer", ...TIMES, ...HINTS],
  },
  async ({ params, query, desk, audit }) => {
    const asked = parseUsageQuery(params.id, query, Date.now());
    const usage = await readUsage(desk.accounts, asked);
    void audit("object.opened", asked.customerId);
    return usage;
  },
);
