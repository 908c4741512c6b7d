import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { DemoProvider } from "@/lib/demo/server";
import type { Status } from "@/lib/model/events/status";

export const LAUNCHER = fileURLToPath(new URL("../../bin/eventdesk.js", import.meta.url));

export interface RunningApp {
  url: string;
  pid: number;
  output(): string;
  /** Catches up with the provider. Fails unless at least one source could be read. */
  sync(): Promise<Status>;
  /** As `kill -9`, unless given another signal. */
  stop(signal?: NodeJS.Signals): Promise<void>;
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

/**
 * Starts the production build in an empty folder, with only these settings: a developer's own keys stay out.
 * Given a folder to keep, it runs there and leaves its data for the next start.
 * A process of its own takes seconds, so use `borrowApp` unless the test is about starting or being killed.
 */
export async function startApp(
  settings: Record<string, string>,
  {
    keptFolder,
    command = [process.execPath, LAUNCHER],
  }: { keptFolder?: string; command?: [string, ...string[]] } = {},
): Promise<RunningApp> {
  const folder = keptFolder ?? mkdtempSync(join(tmpdir(), "eventdesk-"));
  const child = spawn(command[0], command.slice(1), {
    cwd: folder,
    env: { PATH: process.env.PATH, NODE_ENV: "production", PORT: "0", ...settings },
  });
  const closed = once(child, "close").finally(
    () => keptFolder ?? rmSync(folder, { recursive: true, force: true }),
  );
  const stop = async (signal: NodeJS.Signals = "SIGKILL") => {
    child.kill(signal);
    await closed;
  };
  return { ...(await whenReady(child, closed)), pid: child.pid ?? 0, stop };
}

/** Records what a process prints from now on, and waits for it to give its address. */
export async function whenReady(child: ChildProcess, closed: Promise<unknown>) {
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    const record = (chunk: Buffer) => {
      output += chunk;
      const address = /ready at (\S+)\n/.exec(output)?.[1];
      if (address) resolve(address);
    };
    for (const stream of [child.stdout, child.stderr]) stream?.removeAllListeners("data").on("data", record);
    void closed.then(() => reject(new Error(`Eventdesk stopped:\n${output}`)));
  });

  const sync = async (): Promise<Status> => {
    const response = await fetch(`${url}/api/sync`, { method: "POST" });
    if (!response.ok) throw new Error(`The sync failed: ${await response.text()}`);
    return response.json();
  };
  return { url, output: () => output, sync };
}
