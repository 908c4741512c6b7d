import { parseLookup } from "@/lib/server/query";
import { route } from "@/lib/server/route";

export const GET = route(async ({ params, query, desk, audit }) => {
  const [id, hints] = parseLookup(params.id, query);
  const object = await desk.getObject(id, hints);
  void audit("object.opened", id);
  return object;
});
