import { statfs } from "node:fs/promises";
import { dirname } from "node:path";
import { TimeoutError, withTimeout } from "es-toolkit";
import type { Database } from "./database";
import { BUSY, databaseFailure, DISK_FULL } from "./failure";

const WAIT_MS = 8000;
/** The largest webhook and its index entries fit in this, in the log and again in the file. */
const LEAST_FREE_BYTES = 32 * 2 ** 20;

/** Why events cannot be read or stored just now, as the end of a sentence. Null if they can. */
export async function findOutage(db: Database): Promise<string | null> {
  // A small write still fits in SQLite's log long after the disk has filled.
  if (db.dialect === "sqlite" && (await isNearlyFull(dirname(db.location)))) return DISK_FULL;
  const rows = [["probe", String(Date.now())]];
  const suffix = "on conflict (name) do update set value = excluded.value";
  const readAndWrite = () =>
    Promise.all([
      db.read.selectFrom("events").select("id").limit(1).execute(),
      db.write((tx) => db.insert(tx, { table: "facts", columns: ["name", "value"], rows, suffix })),
    ]);
  try {
    await withTimeout(readAndWrite, WAIT_MS);
    return null;
  } catch (error) {
    if (error instanceof TimeoutError) return BUSY;
    return databaseFailure(error)?.outage ?? "a test of it failed";
  }
}

/** False where the file system does not tell. */
export async function isNearlyFull(folder: string): Promise<boolean> {
  const space = await statfs(folder).catch(() => null);
  return space !== null && space.blocks > 0 && space.bavail * space.bsize < LEAST_FREE_BYTES;
}
