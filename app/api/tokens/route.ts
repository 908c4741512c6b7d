import { NEW_TOKEN } from "@/lib/access/fields";
import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "The read-only tokens", role: "admin" }, async ({ desk }) => ({
  data: await desk.tokens.list(),
}));

export const POST = route(
  { summary: "Make a token, and get its secret this once", role: "admin", body: NEW_TOKEN },
  ({ desk, viewer, body }) => desk.tokens.add(viewer, body.name),
);
