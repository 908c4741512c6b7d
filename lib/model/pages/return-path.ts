import { holdsSecret } from "@/lib/model/search/pasted-text";
import type { TextRules } from "@/lib/model/text/text-rules";

export const SIGN_IN_PAGE = "/sign-in";
/** How the proxy tells a page its own address. */
export const PAGE_PATH_HEADER = "x-page-path";
const HOME = "/events";
// A browser reads "//" and "/\" as another host, and drops tabs and line breaks before it looks.
const OWN_PATH = /^\/(?![/\\])[^\p{Cc}]*$/u;
const STAND_IN = "http://eventdesk.invalid";

export function signInPath(returnTo: string): string {
  return `${SIGN_IN_PAGE}?${new URLSearchParams({ next: returnTo })}`;
}

/** Where to go after signing in: the path that was asked for if it is on our own origin, or else the events. */
export function returnPath(asked: unknown, rules: TextRules): string {
  if (typeof asked !== "string" || !OWN_PATH.test(asked) || holdsSecret(asked, rules)) return HOME;
  const { pathname, search, hash } = new URL(asked, STAND_IN);
  return OWN_PATH.test(pathname) && pathname !== SIGN_IN_PAGE ? pathname + search + hash : HOME;
}
