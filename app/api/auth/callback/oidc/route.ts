import { ssoOf } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const GET = route(
  { summary: "Where the single sign-on provider returns the browser", open: true },
  ({ desk, query, request }) => ssoOf(desk).finish(query, request.headers),
);
