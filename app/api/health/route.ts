import { route } from "@/lib/server/route";

export const GET = route(() => ({ status: "ok" }), { open: true });
