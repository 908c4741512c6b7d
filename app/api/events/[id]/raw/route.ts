import { parseLookup } from "@/lib/server/query";
import { jsonResponse } from "@/lib/server/responses";
import { route } from "@/lib/server/route";

export const GET = route(async ({ params, query, desk, audit }) => {
  const { id, payload } = await desk.events.get(...parseLookup(params.id, query));
  void audit("export.payload", id);
  return jsonResponse(payload, { indent: 2, fileName: query.has("download") ? `${id}.json` : null });
});
