import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { whenReady, type RunningApp } from "./app";

export type BorrowedApp = Pick<RunningApp, "url" | "output" | "sync"> & { stop(): Promise<void> };

/** The processes of this worker that serve nothing now. They end with it. */
const idleHosts: ReturnType<typeof startHost>[] = [];

function startHost() {
  const child = fork(new URL("app-host.js", import.meta.url), {
    env: { PATH: process.env.PATH, NODE_ENV: "production" },
    execArgv: [],
    stdio: "pipe",
  });
  const closed = once(child, "close");
  const order = (message: object) => {
    child.send(message);
    return Promise.race([once(child, "message"), closed]);
  };
  return { child, closed, order };
}

/** As `startApp`, with its own port, settings and data, but in a process that has served before and will again. */
export async function borrowApp(
  settings: Record<string, string>,
  { keptFolder }: { keptFolder?: string } = {},
): Promise<BorrowedApp> {
  const folder = keptFolder ?? mkdtempSync(join(tmpdir(), "eventdesk-"));
  const host = idleHosts.pop() ?? startHost();
  const [app] = await Promise.all([
    whenReady(host.child, host.closed),
    host.order({ name: "start", folder, settings: { PORT: "0", ...settings } }),
  ]);
  const giveBack = async () => {
    if (host.child.connected) await host.order({ name: "stop" });
    if (!keptFolder) rmSync(folder, { recursive: true, force: true });
    if (!host.child.connected) throw new Error(`Eventdesk crashed:\n${app.output()}`);
    idleHosts.push(host);
  };
  let stopping: Promise<void> | undefined;
  return { ...app, stop: () => (stopping ??= giveBack()) };
}
