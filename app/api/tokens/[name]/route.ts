import { route } from "@/lib/server/http/route";

export const DELETE = route(
  { summary: "End a token", role: "admin" },
  ({ desk, viewer, params: { name = "" } }) => desk.tokens.remove(viewer, name),
);
