import { PASSWORD_SIGN_IN } from "@/lib/access/fields";
import { signInOf, withCookies } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const POST = route(
  async ({ desk, body, request }) =>
    withCookies(await signInOf(desk).withPassword(await body(PASSWORD_SIGN_IN), request.headers)),
  { open: true },
);
