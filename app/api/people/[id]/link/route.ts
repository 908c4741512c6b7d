import { route } from "@/lib/server/route";

export const POST = route(({ desk, viewer, params: { id = "" } }) => desk.people.newLink(viewer, id), {
  role: "admin",
});
