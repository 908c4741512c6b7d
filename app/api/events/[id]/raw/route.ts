import { parseLookup } from "@/lib/server/http/query";
import { jsonResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";

export const GET = route(
  {
    summary: "An event as its provider sent it, with secrets masked",
    query: [...HINTS, "source", "download"],
  },
  async ({ params, query, desk, audit }) => {
    const { id, payload } = await desk.events.get(...parseLookup(params.id, query));
    void audit("export.payload", id);
    return jsonResponse(payload, { indent: 2, fileName: query.has("download") ? `${id}.json` : null });
  },
);
