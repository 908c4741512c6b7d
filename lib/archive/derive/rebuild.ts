import { setTimeout as sleep } from "node:timers/promises";
import { Lease } from "@/lib/archive/sync/lease";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { DeriveThreads } from "./derive-threads";
import { readOutdatedBelow, saveOutdatedBelow } from "./progress";
import { saveBatch, startBatch, type BatchSize, type RebuildBatch } from "./rebuild-batch";
import { recountEverything } from "./rollups";

const COMMAND_BATCH: BatchSize = { events: 1500, bytes: 4 * 2 ** 20 };
/** Longer than a waiting writer's pause between tries, so that it always gets its turn. */
const GAP_MS = 5;
export const REBUILD_LEASE = "rebuild";

/** Derives everything again, and resolves to how many events there are. A running server goes on if this is stopped. */
export async function rebuildAll(
  db: Database,
  onProgress: (done: number, total: number) => void = () => {},
): Promise<number> {
  // Otherwise a server would derive the same batches, and each would throw away half of the other's work.
  const lease = new Lease(db, REBUILD_LEASE, { overrules: true });
  await lease.claim();
  await db.write((tx) => saveOutdatedBelow(tx));
  const total = await countBetween(db.read, 0n, null);
  const rebuild = new Rebuild(db, COMMAND_BATCH, new DeriveThreads());
  let [done, countedBelow] = [0, null as bigint | null];
  try {
    for (let below; (below = await rebuild.step()) !== null; countedBelow = below) {
      done += await countBetween(db.read, below, countedBelow);
      onProgress(Math.min(done, total), total);
      await lease.claim();
      await sleep(GAP_MS);
    }
  } finally {
    await rebuild.rest();
  }
  await lease.release();
  return total;
}

/** Each batch saves its progress in its own transaction, so a kill loses nothing and two processes can share the work. */
export class Rebuild {
  /** It is derived while the one before is saved. */
  private next: RebuildBatch | null = null;

  constructor(
    private readonly db: Database,
    private readonly size: BatchSize,
    private readonly threads = new DeriveThreads(1),
  ) {}

  /** Does the next part of a rebuild that is due. Resolves to the sort key under which work is left, or null at the end. */
  async step(): Promise<bigint | null> {
    const { db, size, threads, next } = this;
    const below = await readOutdatedBelow(db.read);
    this.next = null;
    if (below === null) return null;
    if (below === 0n) return finish(db);
    const batch = next?.range.to === below ? next : await startBatch(db, below, size, threads);
    const { from } = batch.range;
    if (from > 0n) this.next = await startBatch(db, from, size, threads);
    await batch.derived;
    return db.write(async (tx) => {
      const nowBelow = await readOutdatedBelow(tx);
      // Another process has moved on, or begun again.
      if (nowBelow !== below) return nowBelow;
      await saveBatch(db, tx, batch);
      if (from === 0n) await recountEverything(db, tx);
      await saveOutdatedBelow(tx, from);
      return from;
    });
  }

  /** Lets go of threads and of what was derived ahead, until the next step. */
  async rest(): Promise<void> {
    this.next = null;
    await this.threads.close();
  }
}

async function finish(db: Database): Promise<bigint | null> {
  const state = await db.read.selectFrom("archive_state").select("needs_scrub").executeTakeFirstOrThrow();
  if (state.needs_scrub && !(await db.scrub())) {
    throw new Error(
      "Another program is reading the database, so the secrets that were masked are still in its log",
    );
  }
  return db.write(async (tx) => {
    const below = await readOutdatedBelow(tx);
    // Another rebuild was asked for meanwhile.
    if (below !== 0n) return below;
    await tx.updateTable("archive_state").set({ needs_scrub: 0, rebuild_below: null }).execute();
    return null;
  });
}

async function countBetween(db: Sql, from: bigint, below: bigint | null): Promise<number> {
  const { count } = await db
    .selectFrom("events")
    .select((row) => row.fn.countAll<number>().as("count"))
    .where("sort_key", ">=", from)
    .$if(below !== null, (query) => query.where("sort_key", "<", below ?? 0n))
    .executeTakeFirstOrThrow();
  return count;
}
