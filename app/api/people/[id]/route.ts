import { NEW_ROLE } from "@/lib/access/fields";
import { route } from "@/lib/server/route";

export const PATCH = route(
  async ({ desk, viewer, params: { id = "" }, body }) =>
    desk.people.setRole(viewer, id, (await body(NEW_ROLE)).role),
  { role: "admin" },
);

export const DELETE = route(({ desk, viewer, params: { id = "" } }) => desk.people.remove(viewer, id), {
  role: "admin",
});
