import { ssoOf } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { summary: "Where the single sign-on provider returns the browser", open: true },
  ({ desk, query, request }) => ssoOf(desk).finish(query, request.headers),
);
