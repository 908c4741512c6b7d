import { route } from "@/lib/server/http/route";
import { suggestionsFor } from "@/lib/server/suggestions";

export const GET = route(
  { summary: "People, orders and invoices whose name or number starts with q", query: ["q"] },
  ({ query, desk }) => suggestionsFor(desk, query.get("q") ?? ""),
);
