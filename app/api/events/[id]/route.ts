import { parseLookup } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "One event, with its changes and references", query: [...HINTS, "source", "prefetch"] },
  async ({ params, query, desk, audit }) => {
    const event = await desk.events.get(...parseLookup(params.id, query));
    void audit(query.get("prefetch") === "1" ? "event.prefetched" : "event.opened", event.id);
    return event;
  },
);
