import { route } from "@/lib/server/http/route";

export const GET = route(
  { summary: "Everyone, with roles and those who were removed", role: "admin" },
  async ({ desk }) => ({ data: await desk.people.details() }),
);
