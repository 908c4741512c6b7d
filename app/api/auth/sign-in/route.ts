import { PASSWORD_SIGN_IN } from "@/lib/access/fields";
import { signInOf, withCookies } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

export const POST = route(
  { summary: "Sign in, which sets the session cookie", open: true, body: PASSWORD_SIGN_IN },
  async ({ desk, body, request }) => withCookies(await signInOf(desk).withPassword(body, request.headers)),
);
