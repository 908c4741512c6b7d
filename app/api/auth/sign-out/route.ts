import { signInOf, withCookies } from "@/lib/server/auth-route";
import { route } from "@/lib/server/route";

export const POST = route({ summary: "End the session", open: true }, async ({ desk, request }) =>
  withCookies(await signInOf(desk).signOut(request.headers)),
);
