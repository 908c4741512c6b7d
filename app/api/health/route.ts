import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "Whether it is serving", open: true }, () => ({ status: "ok" }));
