import { LINK } from "@/lib/access/fields";
import { signInOf } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

// A POST, so that the token is in no address.
export const POST = route(
  { summary: "Whose a password link is", open: true, body: LINK },
  async ({ desk, body }) => ({ email: await signInOf(desk).linkEmail(body.token) }),
);
