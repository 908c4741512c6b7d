import { NEW_PERSON } from "@/lib/access/fields";
import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "Everyone who has access", tokens: "refused" }, async ({ desk }) => ({
  data: await desk.people.list(),
}));

export const POST = route(
  { summary: "Add someone, and get their password link", role: "admin", body: NEW_PERSON },
  ({ desk, viewer, body }) => desk.people.add(viewer, body),
);
