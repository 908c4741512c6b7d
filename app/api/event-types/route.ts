import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "The known event types" }, ({ desk }) => desk.knownTypes);
