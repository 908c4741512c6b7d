import { route } from "@/lib/server/route";

export const GET = route({ summary: "The known event types" }, ({ desk }) => desk.knownTypes);
