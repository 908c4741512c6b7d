import { DeskError } from "@/lib/events/desk-error";

const LOCAL_HOST = /^(localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;

/** A web page elsewhere can point its own name at 127.0.0.1 and read us. It cannot make the Host header local. */
export function foreignHostError(headers: Headers): DeskError | null {
  if (LOCAL_HOST.test(headers.get("host") ?? "")) return null;
  return new DeskError(
    "foreign_host",
    "Eventdesk answers only on its own computer. Open it as localhost or 127.0.0.1.",
  );
}

/** A page elsewhere can make a visitor's browser send us a write, but the browser then says where it came from. */
export function crossSiteError({ method, headers }: Request): DeskError | null {
  if (method === "GET" || method === "HEAD") return null;
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  const ownOrigin =
    !origin || (URL.canParse(origin) && new URL(origin).host === headers.get("host")?.toLowerCase());
  if (site ? site === "same-origin" || site === "none" : ownOrigin) return null;
  return new DeskError("cross_site", "Eventdesk does not take changes from another site's pages.");
}
