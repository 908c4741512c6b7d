import { route } from "@/lib/server/http/route";
import { viewName } from "@/lib/team/saved-views";

export const PATCH = route({ summary: "Rename a saved view", body: viewName }, ({ desk, params, body }) =>
  desk.team.views.rename(params.id, body.name),
);

export const DELETE = route({ summary: "Delete a saved view" }, ({ desk, params }) =>
  desk.team.views.remove(params.id),
);
