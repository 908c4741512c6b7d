import { NEW_PASSWORD } from "@/lib/access/fields";
import { signInOf, withCookies } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const POST = route(
  async ({ desk, body, request }) =>
    withCookies(await signInOf(desk).setPassword(await body(NEW_PASSWORD), request.headers)),
  { open: true },
);
