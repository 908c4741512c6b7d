import { NEW_ROLE } from "@/lib/access/fields";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  { summary: "Change a role", role: "admin", body: NEW_ROLE },
  ({ desk, viewer, params: { id = "" }, body }) => desk.people.setRole(viewer, id, body.role),
);

export const DELETE = route(
  { summary: "End someone's access", role: "admin" },
  ({ desk, viewer, params: { id = "" } }) => desk.people.remove(viewer, id),
);
