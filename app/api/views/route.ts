import { route } from "@/lib/server/http/route";
import { newView } from "@/lib/team/saved-views";

export const GET = route({ summary: "The built-in and saved views" }, async ({ desk }) => ({
  data: await desk.team.views.list(),
}));

export const POST = route({ summary: "Save a view for the team", body: newView }, ({ desk, body }) =>
  desk.team.views.add(body),
);
