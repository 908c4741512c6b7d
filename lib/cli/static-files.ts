import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const TYPES = new Map([
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".woff2", "font/woff2"],
]);

/**
 * Serves the build's scripts, styles and fonts from memory, and tells whether it did. Next reads and compresses them
 * for each request, on the thread that the page itself is waiting for.
 */
export function staticFiles(
  projectDir: string,
): (request: IncomingMessage, response: ServerResponse) => boolean {
  const folder = join(projectDir, ".next/static");
  const files = new Map<string, { type: string; body: Buffer; encoding: string }>();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const type = TYPES.get(extname(name));
    if (!type) continue;
    const bytes = readFileSync(join(folder, name));
    const file = type.startsWith("text/")
      ? { body: gzipSync(bytes), encoding: "gzip" }
      : { body: bytes, encoding: "" };
    files.set(`/_next/static/${name.replaceAll("\\", "/")}`, { type, ...file });
  }

  return ({ method, url = "", headers }, response) => {
    const file = files.get(url);
    if (!file || method !== "GET" || !headers["accept-encoding"]?.includes("gzip")) return false;
    response.writeHead(200, {
      "content-type": file.type,
      "content-length": file.body.length,
      ...(file.encoding && { "content-encoding": file.encoding }),
      "cache-control": "public, max-age=31536000, immutable",
      "x-content-type-options": "nosniff",
      vary: "Accept-Encoding",
    });
    response.end(file.body);
    return true;
  };
}
