import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sumBy } from "es-toolkit";
import pg from "pg";
import { startPostgres } from "@/bin/postgres.js";
import { LAUNCHER, settingsFor, startApp } from "@/e2e/support/app";
import { startDemoProvider } from "@/lib/demo/server";
import type { History } from "./history";
import { peakMemoryMb, timeMs } from "./measure";

export type Dialect = "sqlite" | "postgres";
export type Installation = Awaited<ReturnType<typeof install>>;

export const WEBHOOK_SECRET = "whsec_bench";

/** A running Eventdesk with an empty, synced archive, in front of an empty local provider. */
export async function install(dialect: Dialect, history: History) {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-bench-"));
  const postgres = dialect === "postgres" ? await startPostgres() : null;
  const provider = await startDemoProvider({ stories: false, quirks: { retentionDays: null } });
  const settings = {
    ...settingsFor(provider),
    STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
    ...(postgres && { DATABASE_URL: postgres.url }),
  };
  const app = await startApp(settings, { keptFolder: folder });
  await app.sync();
  const client = postgres && (await new pg.Client(postgres.url).connect());

  return {
    app,
    folder,
    provider,
    client,
    databaseUrl: postgres?.url ?? null,

    async writeFile(from: number, to: number) {
      const file = join(folder, "events.ndjson");
      await history.writeFile(file, from, to);
      return file;
    },

    /** Runs an `eventdesk` command beside the server. */
    async command(...words: string[]) {
      const env = { PATH: process.env.PATH, NODE_ENV: "production" as const, ...settings };
      const child = spawn(process.execPath, [LAUNCHER, ...words], {
        cwd: folder,
        env,
        stdio: "ignore",
      });
      const done = once(child, "close");
      const [elapsedMs, memoryMb] = await Promise.all([
        timeMs(() => done),
        peakMemoryMb(child.pid ?? 0, done),
      ]);
      if (child.exitCode !== 0) throw new Error(`eventdesk ${words[0]} failed.`);
      return { elapsedMs, memoryMb };
    },

    /** With its log. */
    sqliteBytes: () =>
      sumBy(readdirSync(join(folder, "data")), (name) => statSync(join(folder, "data", name)).size),

    async remove() {
      await client?.end();
      await app.stop();
      await provider.close();
      postgres?.remove();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
