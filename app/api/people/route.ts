import { NEW_PERSON } from "@/lib/access/fields";
import { route } from "@/lib/server/route";

export const GET = route(async ({ desk }) => ({ data: await desk.people.list() }));

export const POST = route(async ({ desk, viewer, body }) => desk.people.add(viewer, await body(NEW_PERSON)), {
  role: "admin",
});
