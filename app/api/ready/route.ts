import { requireReady } from "@/lib/server/health/readiness";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { summary: "Whether events can be read and stored", open: true },
  async ({ desk }) => {
    await requireReady(desk.readiness);
    return { status: "ready" };
  },
);
