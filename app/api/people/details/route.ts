import { route } from "@/lib/server/route";

export const GET = route(async ({ desk }) => ({ data: await desk.people.details() }), { role: "admin" });
