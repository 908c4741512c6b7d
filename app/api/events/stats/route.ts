import { parseFilter } from "@/lib/events/filter";
import { route } from "@/lib/server/route";

export const GET = route(({ query, desk }) => desk.events.stats(parseFilter(query, Date.now())));
