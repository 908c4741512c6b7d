import { route } from "@/lib/server/http/route";
import { viewChange } from "@/lib/team/saved-views";

export const PATCH = route(
  { summary: "Rename a saved view, or turn its alerts on or off", body: viewChange },
  async ({ desk, params, body, audit }) => {
    const view = await desk.team.views.change(params.id, body);
    if (body.alerts !== undefined)
      await audit("view.alerts_changed", `${view.name}: ${body.alerts ? "on" : "off"}`);
    return view;
  },
);

export const DELETE = route({ summary: "Delete a saved view" }, ({ desk, params }) =>
  desk.team.views.remove(params.id),
);
