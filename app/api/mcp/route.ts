import { route } from "@/lib/server/http/route";
import { answerMcp } from "@/lib/server/mcp/server";

export const POST = route(
  {
    summary: "Read-only tools for an assistant, over MCP",
    tokens: "allowed",
    media: ["application/json", "text/event-stream"],
  },
  ({ request, desk, viewer, audit }) => answerMcp(request, { desk, viewer, audit }),
);
