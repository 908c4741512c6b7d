import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "@/bin/prepare.js";

const NEXT = join(ROOT, "node_modules/next/dist/bin/next");
const FILES = {
  "package.json": `{ "type": "module" }`,
  // Turbopack follows the link to our packages only within its root.
  "next.config.js": `export default { turbopack: { root: ${JSON.stringify(parse(ROOT).root)} } };`,
  "app/layout.js": `export default ({ children }) => <html lang="en"><body>{children}</body></html>;`,
  // Rendered for each request, as every page behind a sign-in is.
  "app/page.js": `export const dynamic = "force-dynamic"; import Button from "./button"; export default () => <Button />;`,
  "app/button.js": `"use client"; import { useState } from "react";
    export default function Button() {
      const [raw, setRaw] = useState(false);
      return <button onClick={() => setRaw(!raw)}>{raw ? "Tree" : "Raw"}</button>;
    }`,
};

/** Builds and serves an app of one button with the installed Next. */
export async function startButtonApp() {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-button-"));
  mkdirSync(join(folder, "app"));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const env = { PATH: process.env.PATH, NODE_ENV: "production" as const, NEXT_TELEMETRY_DISABLED: "1" };
  await promisify(execFile)(process.execPath, [NEXT, "build"], { cwd: folder, env });

  const server = spawn(process.execPath, [NEXT, "start", "-H", "127.0.0.1", "-p", "0"], { cwd: folder, env });
  const closed = once(server, "close");
  const url = await new Promise<string>((resolve, reject) => {
    server.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk));
      if (address) resolve(address[0]);
    });
    void closed.then(() => reject(new Error("The baseline app stopped.")));
  });
  return {
    url,
    async remove() {
      server.kill("SIGKILL");
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
