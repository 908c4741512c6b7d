import { parseLookup } from "@/lib/server/query";
import { route } from "@/lib/server/route";

export const GET = route(({ params, query, desk }) => desk.getObject(...parseLookup(params.id, query)));
