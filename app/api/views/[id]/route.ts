import { route } from "@/lib/server/route";
import { viewName } from "@/lib/team/saved-views";

export const PATCH = route(async ({ desk, params, body }) =>
  desk.team.views.rename(params.id, (await body(viewName)).name),
);

export const DELETE = route(({ desk, params }) => desk.team.views.remove(params.id));
