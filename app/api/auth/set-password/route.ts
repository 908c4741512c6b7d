import { NEW_PASSWORD } from "@/lib/access/fields";
import { signInOf, withCookies } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

export const POST = route(
  { summary: "Set a password through its link, and sign in", open: true, body: NEW_PASSWORD },
  async ({ desk, body, request }) => withCookies(await signInOf(desk).setPassword(body, request.headers)),
);
