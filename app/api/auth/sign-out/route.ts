import { signInOf, withCookies } from "@/lib/server/http/auth-route";
import { route } from "@/lib/server/http/route";

export const POST = route({ summary: "End the session", open: true }, async ({ desk, request }) =>
  withCookies(await signInOf(desk).signOut(request.headers)),
);
