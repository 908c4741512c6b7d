import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "How many problems are open or regressed" }, ({ desk }) =>
  desk.team.attention(),
);
