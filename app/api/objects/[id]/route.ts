import { parseLookup } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { HINTS } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "An object as its provider has it now", query: [...HINTS, "kind"] },
  async ({ params, query, desk, audit }) => {
    const [id, hints] = parseLookup(params.id, query);
    const object = await desk.getObject(id, hints);
    void audit("object.opened", id);
    return object;
  },
);
