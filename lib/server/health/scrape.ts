import type { Desk } from "@/lib/server/desk";
import { dataHeaders } from "@/lib/server/http/responses";

/** It answers while the database is down too, which is when it is needed most. */
export async function scrape(desk: Desk): Promise<Response> {
  const [outage, status, alertsWaiting] = await Promise.all([
    desk.readiness.outage(),
    desk.status().catch(() => null),
    desk.team.countWaitingAlerts().catch(() => null),
  ]);
  const { type, body } = await desk.metrics.text({
    isReady: !outage,
    accounts: desk.accounts,
    status,
    alertsWaiting,
  });
  return new Response(body, { headers: dataHeaders(type) });
}
