import { route } from "@/lib/server/route";

export const GET = route({ summary: "Whether it is serving", open: true }, () => ({ status: "ok" }));
