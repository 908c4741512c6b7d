import { SSO_SIGN_IN } from "@/lib/access/fields";
import { ssoOf, withCookies } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const POST = route(
  async ({ desk, body, request }) => {
    const { url, cookies } = await ssoOf(desk).start((await body(SSO_SIGN_IN)).next, request.headers);
    return withCookies(cookies, { url });
  },
  { open: true },
);
