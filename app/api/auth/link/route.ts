import { LINK } from "@/lib/access/fields";
import { signInOf } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

// A POST, so that the token is in no address.
export const POST = route(
  async ({ desk, body }) => ({ email: await signInOf(desk).linkEmail((await body(LINK)).token) }),
  { open: true },
);
