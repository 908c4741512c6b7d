import type { IncomingMessage, ServerResponse } from "node:http";
import { gzipSync } from "node:zlib";

// Outside text cannot match: React escapes "<" in text, attributes and inline scripts.
const SCRIPT_FILE = /<script src="[^>]* async=""[^>]*><\/script>|<link rel="preload" as="script"[^>]*>/g;

// A tab that opens in the background does not paint, hence the timer. The open frame holds back the `load` event,
// which would otherwise tell people and scripts that the page is ready before it can answer a click.
const LOADER = `{
const held = document.currentScript.previousSibling;
const frame = Object.assign(document.createElement("iframe"), { hidden: true });
const start = () => {
  if (held.isConnected) held.replaceWith(document.importNode(held.content, true));
  frame.remove();
};
setTimeout(start, document.hidden ? 0 : 300);
new PerformanceObserver(start).observe({ type: "paint", buffered: true });
held.before(frame);
frame.contentDocument.open();
}`;

/** The same page, but it asks for its script files once it has painted. Fetching and parsing them delays a paint. */
export function withScriptsLast(html: string): string {
  const scripts = html.match(SCRIPT_FILE)?.join("") ?? "";
  const nonce = / nonce="[^"]*"/.exec(scripts);
  if (!nonce || !html.includes("</body>")) return html;
  const loader = `<template>${scripts}</template><script${nonce[0]}>${LOADER}</script>`;
  return html.replace(SCRIPT_FILE, "").replace("</body>", () => `${loader}</body>`);
}

/** Applies `withScriptsLast` to the page that Next is about to write. Next has no setting for this. */
export function paintFirst({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  if (method !== "GET" || url.startsWith("/api/") || !headers.accept?.startsWith("text/html")) return;
  const takesGzip = headers["accept-encoding"]?.includes("gzip");
  // Or Next would compress the page before it could be changed.
  delete headers["accept-encoding"];

  const { writeHead, end } = response;
  const parts: Uint8Array[] = [];
  function collect(part: unknown): boolean {
    if (typeof part === "string" || part instanceof Uint8Array) parts.push(Buffer.from(part));
    return true;
  }
  function send(last: unknown): ServerResponse {
    collect(last);
    Object.assign(response, { writeHead, end });
    let body = Buffer.concat(parts);
    if (String(response.getHeader("content-type")).startsWith("text/html")) {
      body = Buffer.from(withScriptsLast(String(body)));
      if (takesGzip) {
        body = gzipSync(body, { level: 1 });
        response.setHeader("content-encoding", "gzip");
      }
    }
    return response.setHeader("content-length", body.length).end(body);
  }
  Object.assign(response, {
    writeHead: (statusCode: number) => Object.assign(response, { statusCode }),
    flushHeaders() {},
    write: collect,
    end: send,
  });
}
