import { route } from "@/lib/server/http/route";

export const POST = route(
  { summary: "A new link for setting a password", role: "admin" },
  ({ desk, viewer, params: { id = "" } }) => desk.people.newLink(viewer, id),
);
