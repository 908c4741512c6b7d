// One batch of a rebuild. It is derived first, while others go on writing, and then saved under the write lock.
import { chunk, sumBy } from "es-toolkit";
import { sql } from "kysely";
import { payloadRows } from "@/lib/archive/write/record";
import type { Database } from "@/lib/db/database";
import { sortKeyText, sortKeyWithin, type SortKeyRange } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { DeriveThreads } from "./derive-threads";
import { replaceDerived } from "./derived-tables";
import { deriveStored, identityOf, readCopies } from "./from-stored";

const COPIES_PER_TASK = 100;

export interface BatchSize {
  events: number;
  bytes: number;
}

export interface RebuildBatch {
  /** It starts at 0 once no event is left. */
  range: SortKeyRange;
  derived: Promise<ReturnType<typeof deriveStored>>;
}

/** Reads the newest events under a sort key, and resolves as soon as they are being derived. */
export async function startBatch(
  db: Database,
  below: bigint,
  size: BatchSize,
  threads: DeriveThreads,
): Promise<RebuildBatch> {
  const sortKeys = await nextSortKeys(db.read, below, size);
  const tasks = chunk(await readCopies(db, db.read, sortKeys), COPIES_PER_TASK).map((copies) =>
    threads.run(
      "deriveStored",
      copies,
      sumBy(copies, ({ payload }) => payload.length),
    ),
  );
  const derived = Promise.all(tasks).then((parts) => parts.flat());
  // A batch may be dropped unread, when another process has done it.
  derived.catch(() => {});
  return { range: { from: sortKeys.at(-1) ?? 0n, to: below }, derived };
}

async function nextSortKeys(db: Sql, below: bigint, size: BatchSize): Promise<bigint[]> {
  const rows = await db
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

/** Replaces the derived data of the batch's range. An event that this release cannot read keeps what it has. */
export async function saveBatch(db: Database, tx: Sql, { range, derived }: RebuildBatch): Promise<void> {
  const ready = new Map((await derived).map((entry) => [entry.identity, entry]));
  const rows = await tx
    .selectFrom("events")
    .select(["id", "account", "copy_rank", sortKeyText()])
    .where(sortKeyWithin(range))
    .execute();
  // Events may have been erased, replaced or added since the batch was read.
  const held = rows.map((row) => ({ ...row, sortKey: BigInt(row.text) }));
  const changed = held.filter((copy) => !ready.has(identityOf(copy))).map(({ sortKey }) => sortKey);
  const entries = [
    ...held.flatMap((copy) => ready.get(identityOf(copy)) ?? []),
    ...deriveStored(await readCopies(db, tx, changed)),
  ];
  await replaceDerived(db, tx, entries);

  const masked = entries.flatMap(({ sortKey, payloadJson }) => (payloadJson ? { sortKey, payloadJson } : []));
  if (masked.length === 0) return;
  const suffix = "on conflict (sort_key) do update set payload = excluded.payload";
  await db.insert(tx, { ...payloadRows(masked), suffix });
  await tx.updateTable("archive_state").set({ needs_scrub: 1 }).execute();
}
