import { NextResponse, type NextRequest } from "next/server";
import { PAGE_PATH_HEADER } from "@/lib/model/pages/return-path";

// API routes set their own headers, which spares them this extra hop.
export const config = { matcher: "/((?!api/|_next/static/).*)" };

// Next's router adds this when it moves between pages.
const ROUTER_PARAMETER = /[?&]_rsc(=[^&]*)?$/;

/** Gives every page a Content-Security-Policy under which only our own scripts run. */
export function proxy(request: NextRequest): Response {
  const nonce = btoa(crypto.randomUUID());
  const development = process.env.NODE_ENV === "development";
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // Virtual lists place their rows with style attributes, which cannot carry a nonce.
    "style-src-attr 'unsafe-inline'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");

  // Next reads the nonce from the request's copy of the policy.
  const headers = new Headers(request.headers);
  headers.set("content-security-policy", policy);
  headers.set("x-nonce", nonce);
  const { pathname, search } = new URL(request.url);
  headers.set(PAGE_PATH_HEADER, pathname + search.replace(ROUTER_PARAMETER, ""));
  return NextResponse.next({ request: { headers }, headers: { "content-security-policy": policy } });
}
