import { PERSON_CHANGE } from "@/lib/access/fields";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  { summary: "Change a role or a name", role: "admin", body: PERSON_CHANGE },
  async ({ desk, viewer, params: { id = "" }, body: { role, name } }) => {
    if (role) await desk.people.setRole(viewer, id, role);
    if (name) await desk.people.rename(viewer, id, name);
  },
);

export const DELETE = route(
  { summary: "End someone's access", role: "admin" },
  ({ desk, viewer, params: { id = "" } }) => desk.people.remove(viewer, id),
);
