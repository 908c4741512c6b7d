import { exportEvents } from "@/lib/server/event-export";
import { route } from "@/lib/server/route";

export const GET = route(({ query, desk }) => exportEvents(desk.events, query));
