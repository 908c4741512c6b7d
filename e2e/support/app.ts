import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { DemoProvider } from "@/lib/demo/server";

const LAUNCHER = fileURLToPath(new URL("../../bin/eventdesk.js", import.meta.url));

export interface RunningApp {
  url: string;
  output(): string;
  stop(): Promise<void>;
}

/** Both keys, with both base URLs on the local provider. */
export function settingsFor({ url, stripeKey, komojuKey }: DemoProvider): Record<string, string> {
  return {
    STRIPE_SECRET_KEY: stripeKey,
    STRIPE_API_BASE: url,
    KOMOJU_SECRET_KEY: komojuKey,
    KOMOJU_API_BASE: url,
  };
}

/** Starts the production build in an empty folder, with only these settings: a developer's own keys stay out. */
export async function startApp(settings: Record<string, string>): Promise<RunningApp> {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
  const child = spawn(process.execPath, [LAUNCHER], {
    cwd: folder,
    env: { PATH: process.env.PATH, NODE_ENV: "production", PORT: "0", ...settings },
  });
  const closed = once(child, "close").finally(() => rmSync(folder, { recursive: true, force: true }));

  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    const record = (chunk: Buffer) => {
      output += chunk;
      const address = /ready at (\S+)\n/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on("data", record);
    child.stderr.on("data", record);
    void closed.then(() => reject(new Error(`Eventdesk stopped:\n${output}`)));
  });

  const stop = async () => {
    child.kill("SIGKILL");
    await closed;
  };
  return { url, output: () => output, stop };
}
