import { route } from "@/lib/server/route";
import { newView } from "@/lib/team/saved-views";

export const GET = route(async ({ desk }) => ({ data: await desk.team.views.list() }));

export const POST = route(async ({ desk, body }) => desk.team.views.add(await body(newView)));
