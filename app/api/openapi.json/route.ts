import document from "@/docs/openapi.json";
import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "This API as OpenAPI" }, (): Record<string, unknown> => document);
