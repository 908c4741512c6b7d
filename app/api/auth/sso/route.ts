import { SSO_SIGN_IN } from "@/lib/access/fields";
import { ssoOf, withCookies } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

export const POST = route(
  { summary: "Begin a single sign-on, at the url in the answer", open: true, body: SSO_SIGN_IN },
  async ({ desk, body, request }) => {
    const { url, cookies } = await ssoOf(desk).start(body.next, request.headers);
    return withCookies(cookies, { url });
  },
);
