import { ssoOf } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const GET = route(({ desk, query, request }) => ssoOf(desk).finish(query, request.headers), {
  open: true,
});
