import { chmodSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import BetterSqlite from "better-sqlite3";
import { NewerDatabaseError } from "@/lib/db/migrate";
import { openSqlite } from "@/lib/db/sqlite/open";

const FOLDER_PREFIX = "working-copy.sqlite-";
const TABLES_OF_EVERY_FORMAT = ["schema_version", "events", "payloads", "erasures"];

/**
 * Gives `work` a private copy of an Eventdesk SQLite file, checked and brought to this release's format, so that the
 * file itself is never changed. The copy is under `dataDir`, from where a rename can put it in the database's place.
 */
export async function withWorkingCopy<Result>(
  source: string,
  dataDir: string,
  work: (copy: string) => Promise<Result>,
): Promise<Result> {
  if (!statSync(source).isFile()) throw new Error("it is not a file");
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  removeAbandonedCopies(dataDir);
  const folder = mkdtempSync(join(dataDir, `${FOLDER_PREFIX}${process.pid}-`));
  const copy = join(folder, "copy.sqlite");
  try {
    await prepareCopy(source, copy).catch((error: unknown) => {
      throw new Error(describeRefusal(error), { cause: error });
    });
    return await work(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Differs after any write to the database. */
export function writeStamp(file: string): string {
  return [file, `${file}-wal`]
    .map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }))
    .map((stats) => (stats?.size ? `${stats.size} ${stats.mtimeNs}` : ""))
    .join();
}

/** SQLite keeps this log while a program has the database open, and leaves it if that program is killed. */
export function hasLog(file: string): boolean {
  return existsSync(`${file}-wal`);
}

async function prepareCopy(source: string, copy: string): Promise<void> {
  await takeSnapshot(source, copy);
  chmodSync(copy, 0o600);
  const connection = new BetterSqlite(copy);
  try {
    const tables = connection.prepare("select name from sqlite_schema").pluck().all();
    if (!TABLES_OF_EVERY_FORMAT.every((table) => tables.includes(table)))
      throw new Error("it is not an Eventdesk database");
    if (connection.pragma("integrity_check(1)", { simple: true }) !== "ok") throw new Error("it is damaged");
  } finally {
    connection.close();
  }
  await (await openSqlite(copy)).close();
}

async function takeSnapshot(source: string, copy: string): Promise<void> {
  // Even a read-only connection would leave a log beside a file that has none.
  if (!hasLog(source)) {
    const before = writeStamp(source);
    await copyFile(source, copy);
    if (writeStamp(source) === before) return;
    rmSync(copy);
  }
  const connection = new BetterSqlite(source, { readonly: true });
  try {
    connection.prepare("vacuum into ?").run(copy);
  } finally {
    connection.close();
  }
}

function describeRefusal(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (error instanceof NewerDatabaseError) return `it ${message}`;
  if (code === "SQLITE_NOTADB") return "it is not a SQLite database";
  return code.startsWith("SQLITE_CORRUPT") ? "it is damaged" : message;
}

// A command that was killed leaves its copy, which holds customers' data.
function removeAbandonedCopies(dataDir: string): void {
  for (const name of readdirSync(dataDir).filter((own) => own.startsWith(FOLDER_PREFIX))) {
    try {
      // Signal 0 only asks whether the process exists.
      process.kill(parseInt(name.slice(FOLDER_PREFIX.length)), 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ESRCH") rmSync(join(dataDir, name), { recursive: true });
    }
  }
}
