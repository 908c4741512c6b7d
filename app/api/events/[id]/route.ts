import { parseLookup } from "@/lib/server/query";
import { route } from "@/lib/server/route";

export const GET = route(async ({ params, query, desk, audit }) => {
  const event = await desk.events.get(...parseLookup(params.id, query));
  void audit(query.get("prefetch") === "1" ? "event.prefetched" : "event.opened", event.id);
  return event;
});
