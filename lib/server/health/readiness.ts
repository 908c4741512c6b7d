import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "@/lib/db/database";
import { databaseUnavailable } from "@/lib/db/failure";
import { findOutage } from "@/lib/db/probe";

/** Each test is a write, and anyone may ask for one. */
const FRESH_MS = { probe: 1000, status: 10_000 };
const STATUS_WAIT_MS = 250;

/** Whether events can be read and stored. Each answer is the cause of an outage, or null. */
export class Readiness {
  private last: { outage: string | null; atMs: number } = { outage: null, atMs: -Infinity };
  private testing: Promise<string | null> | null = null;

  constructor(private readonly db: Database) {}

  async outage(freshMs = FRESH_MS.probe): Promise<string | null> {
    if (performance.now() - this.last.atMs < freshMs) return this.last.outage;
    return (this.testing ??= findOutage(this.db).then((outage) => {
      [this.last, this.testing] = [{ outage, atMs: performance.now() }, null];
      return outage;
    }));
  }

  /** For the status, which every page asks for and which must not wait behind an import's writes. */
  recentOutage(): Promise<string | null> {
    const lastKnown = sleep(STATUS_WAIT_MS, this.last.outage, { ref: false });
    return Promise.race([this.outage(this.last.outage ? FRESH_MS.probe : FRESH_MS.status), lastKnown]);
  }

  async settled(): Promise<void> {
    await this.testing;
  }
}

export async function requireReady(readiness: Readiness): Promise<void> {
  const outage = await readiness.outage();
  if (outage) throw databaseUnavailable(outage);
}
