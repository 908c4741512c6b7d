import type { IncomingMessage } from "node:http";
import { DeskError } from "@/lib/model/desk-error";

const LOCAL_HOST = /^(localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;
const PROXY_HEADER = /^(via|(x-)?(original-)?forwarded(-.+)?|(.+-)?(real|client|connecting)-ip)$/;
const OPEN_TO_PROXIES = /^\/api\/(health|ready|webhooks\/\w+)(\?|$)/;

/**
 * Guards a server that has no sign-in. A web page elsewhere can point its own name at 127.0.0.1, but cannot make the
 * Host header local. It takes Node's own request, since Next adds forwarding headers to every one.
 */
export function outsiderError({
  url = "",
  headers,
}: Pick<IncomingMessage, "url" | "headers">): DeskError | null {
  if (OPEN_TO_PROXIES.test(url)) return null;
  const forwarded = Object.keys(headers).some((name) => PROXY_HEADER.test(name));
  if (!forwarded && LOCAL_HOST.test(headers.host ?? "")) return null;
  return new DeskError(
    "foreign_host",
    "Sign-in is off, so Eventdesk answers only on its own computer, as localhost or 127.0.0.1. To turn sign-in on, set EVENTDESK_URL to the address that your team uses and restart.",
  );
}

/** A page elsewhere can make a visitor's browser send us a write, but the browser then says where it came from. */
export function crossSiteError({ method, headers }: Request, ownUrl: string): DeskError | null {
  if (method === "GET" || method === "HEAD") return null;
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  // A proxy may have put its own target in Host.
  const ownOrigin =
    !origin ||
    origin === ownUrl ||
    (URL.canParse(origin) && new URL(origin).host === headers.get("host")?.toLowerCase());
  if (site ? site === "same-origin" || site === "none" : ownOrigin) return null;
  return new DeskError("cross_site", "Eventdesk does not take changes from another site's pages.");
}
