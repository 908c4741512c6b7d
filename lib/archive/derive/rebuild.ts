import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { stringifyJson } from "@/lib/model/json";
import { derive } from "./derive";
import { addDerived, removeDerived } from "./derived-tables";
import { rereadEvents } from "./from-stored";
import { readOutdatedBelow, saveOutdatedBelow } from "./progress";
import { recountEverything } from "./rollups";

export interface BatchSize {
  events: number;
  bytes: number;
}

const COMMAND_BATCH: BatchSize = { events: 600, bytes: 4 * 2 ** 20 };
/** Longer than a waiting writer's pause between tries, so that it always gets its turn. */
const GAP_MS = 5;

/** Derives everything again, and resolves to how many events there are. A running server may do part of the work. */
export async function rebuildAll(
  db: Database,
  onProgress: (done: number, total: number) => void = () => {},
): Promise<number> {
  await db.write((tx) => saveOutdatedBelow(tx));
  const total = await countBetween(db.read, 0n, null);
  let [done, countedBelow] = [0, null as bigint | null];
  for (let below; (below = await rebuildStep(db, COMMAND_BATCH)) !== null; countedBelow = below) {
    done += await countBetween(db.read, below, countedBelow);
    onProgress(Math.min(done, total), total);
    await sleep(GAP_MS);
  }
  return total;
}

/**
 * Does the next part of a rebuild that is due, and resolves to the sort key under which work is left, or to null at the
 * end. Each batch saves its progress in its own transaction, so a kill loses nothing and two processes can share the work.
 */
export async function rebuildStep(db: Database, size: BatchSize): Promise<bigint | null> {
  if ((await readOutdatedBelow(db.read)) === 0n) return finish(db);
  return db.write(async (tx) => {
    const below = await readOutdatedBelow(tx);
    if (!below) return below;
    const sortKeys = await nextBatch(tx, below, size);
    await deriveAgain(db, tx, sortKeys);
    const left = sortKeys.at(-1) ?? 0n;
    if (left === 0n) await recountEverything(db, tx);
    await saveOutdatedBelow(tx, left);
    return left;
  });
}

async function nextBatch(tx: Sql, below: bigint, size: BatchSize): Promise<bigint[]> {
  const rows = await tx
    .selectFrom("payloads")
    .select([sortKeyText(), sql<number>`octet_length(payload)`.as("bytes")])
    .where("sort_key", "<", below)
    .orderBy("sort_key", "desc")
    .limit(size.events)
    .execute();
  const sortKeys: bigint[] = [];
  let room = size.bytes;
  for (const { text, bytes } of rows) {
    if (room <= 0) break;
    sortKeys.push(BigInt(text));
    room -= bytes;
  }
  return sortKeys;
}

// An event that this release cannot read keeps the derived data that it has.
async function deriveAgain(db: Database, tx: Sql, sortKeys: bigint[]): Promise<void> {
  const events = await rereadEvents(db, tx, sortKeys);
  await removeDerived(
    db,
    tx,
    events.map(({ sortKey }) => sortKey),
  );
  await addDerived(
    db,
    tx,
    events.map(({ sortKey, event }) => ({ sortKey, derived: derive(event) })),
  );

  const masked = events.filter(({ masksMore }) => masksMore);
  if (masked.length === 0) return;
  await db.insertRows(
    tx,
    "payloads",
    ["sort_key", "payload"],
    masked.map(({ sortKey, event }) => [sortKey, stringifyJson(event.payload)]),
    "on conflict (sort_key) do update set payload = excluded.payload",
  );
  await tx.updateTable("archive_state").set({ needs_scrub: 1 }).execute();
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
