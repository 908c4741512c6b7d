import { route } from "@/lib/server/http/route";
import { syncNow } from "@/lib/server/sync-now";

export const POST = route({ summary: "Catch up with every source" }, ({ desk }) => syncNow(desk));
