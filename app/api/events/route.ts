import { parseListQuery } from "@/lib/server/query";
import { route } from "@/lib/server/route";

export const GET = route(({ query, desk }) => {
  const { filter, page } = parseListQuery(query);
  return desk.events.list(filter, page);
});
