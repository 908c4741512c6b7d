import { parseListQuery } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { FILTER, PAGING } from "@/lib/server/http/route-spec";

export const GET = route(
  { summary: "A page of events, newest first", query: [...FILTER, "columns", ...PAGING] },
  ({ query, desk }) => {
    const { filter, page } = parseListQuery(query);
    return desk.events.list(filter, page);
  },
);
