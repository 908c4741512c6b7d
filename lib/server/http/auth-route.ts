import type { SignIn } from "@/lib/access/sign-in";
import type { SingleSignOn } from "@/lib/access/single-sign-on";
import { DeskError } from "@/lib/model/desk-error";
import type { Desk } from "@/lib/server/desk";
import { jsonResponse } from "./responses";

export function signInOf({ signIn }: Desk): SignIn {
  if (signIn) return signIn;
  throw new DeskError("sign_in_off", "Sign-in is off. To turn it on, set EVENTDESK_URL and restart.");
}

export function ssoOf(desk: Desk): SingleSignOn {
  const { sso } = signInOf(desk);
  if (sso) return sso;
  throw new DeskError("sign_in_off", "Single sign-on is not set up.");
}

export function withCookies(cookies: Headers, body: object = {}): Response {
  const response = jsonResponse(body);
  for (const cookie of cookies.getSetCookie()) response.headers.append("set-cookie", cookie);
  return response;
}
