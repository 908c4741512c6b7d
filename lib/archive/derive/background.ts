import { setTimeout as sleep } from "node:timers/promises";
import { Lease } from "@/lib/archive/sync/lease";
import type { Database } from "@/lib/db/database";
import { readOutdatedBelow } from "./progress";
import { Rebuild, REBUILD_LEASE } from "./rebuild";
import type { BatchSize } from "./rebuild-batch";

// Small, since pages and webhooks wait for the batch that is under way.
const BATCH: BatchSize = { events: 150, bytes: 2 ** 20 };
const PAUSE_MS = { working: 15, idle: 3000, failed: 30_000 };

/** Brings outdated derived data up to date while the server runs, on one instance at a time. */
export function rebuildInBackground(db: Database, report: (error: unknown) => unknown) {
  const lease = new Lease(db, REBUILD_LEASE);
  const rebuild = new Rebuild(db, BATCH);
  const stopping = new AbortController();
  const { signal } = stopping;
  let running = Promise.resolve();

  async function step(): Promise<keyof typeof PAUSE_MS> {
    if ((await readOutdatedBelow(db.read)) === null || !(await lease.claim())) return "idle";
    if ((await rebuild.step()) === null) await lease.release();
    return "working";
  }

  async function run(): Promise<void> {
    while (!signal.aborted) {
      const state = await step().catch((error: unknown) => (report(error), "failed" as const));
      if (state !== "working") await rebuild.rest();
      await sleep(PAUSE_MS[state], null, { signal, ref: false }).catch(() => {});
    }
    await Promise.all([rebuild.rest(), lease.release()]).catch(report);
  }

  return {
    start: () => void (running = run()),
    async stop(): Promise<void> {
      stopping.abort();
      await running;
    },
  };
}
