import { route } from "@/lib/server/route";
import { syncNow } from "@/lib/server/sync-now";

export const POST = route(({ desk }) => syncNow(desk));
