import { scrape } from "@/lib/server/health/scrape";
import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "Metrics for Prometheus", media: ["text/plain"] }, ({ desk }) =>
  scrape(desk),
);
