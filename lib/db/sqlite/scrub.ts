import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type BetterSqlite from "better-sqlite3";

const READER_WAIT = { tries: 100, pauseMs: 50 };

const VACUUM = `
  const { file, importer } = require("node:worker_threads").workerData;
  const BetterSqlite = require("node:module").createRequire(importer)("better-sqlite3");
  const database = new BetterSqlite(file, { timeout: 60000, fileMustExist: true });
  database.exec("vacuum").close();`;

/**
 * Writes the whole file afresh. `secure_delete` clears a deleted row, but not the copies that SQLite left when it moved
 * the row between pages. It takes seconds for each gigabyte, so another thread does it while this one goes on reading.
 */
export async function vacuumInWorker(file: string): Promise<void> {
  await once(new Worker(VACUUM, { eval: true, workerData: { file, importer: import.meta.url } }), "exit");
}

/** Empties the write-ahead log, which holds old copies of pages. False if a long read still needs it. */
export async function emptyLog(connection: BetterSqlite.Database): Promise<boolean> {
  for (let tries = 0; tries < READER_WAIT.tries; tries++) {
    if (connection.pragma("wal_checkpoint(truncate)", { simple: true }) === 0) return true;
    await sleep(READER_WAIT.pauseMs);
  }
  return false;
}
