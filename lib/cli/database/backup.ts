import { randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { resolve } from "node:path";
import BetterSqlite from "better-sqlite3";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { causeOf, requireArchive, sayIfDemo } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { sqliteKysely } from "@/lib/db/sqlite/driver";
import type { Settings } from "@/lib/server/settings/settings";
import { sqliteFile } from "@/lib/server/storage";

export async function backup(settings: Settings, file: string): Promise<void> {
  const source = sqliteFile(settings);
  if (!source) {
    throw new CommandError("The archive is in PostgreSQL (DATABASE_URL). Back it up with pg_dump instead.");
  }
  requireArchive(settings);
  sayIfDemo(settings);

  const target = resolve(file);
  const unfinished = `${target}.${randomUUID().slice(0, 8)}.unfinished`;
  try {
    refuseIfThere(target);
    await copyDatabase(source, unfinished);
    refuseIfThere(target);
    renameSync(unfinished, target);
  } catch (error) {
    if (existsSync(unfinished)) rmSync(unfinished);
    throw new CommandError(`Cannot back up to ${target}: ${causeOf(error)}.`);
  }
  console.log(`Backed up ${source} to ${target}.`);
  await recordBackup(source, target);
}

// Not through `openDatabase`, which would migrate a database that is being backed up before an upgrade.
async function recordBackup(source: string, target: string): Promise<void> {
  const db = sqliteKysely(new BetterSqlite(source, { timeout: 0 }));
  await writeAudit(db, COMMAND_LINE, "archive.backed_up", target)
    .catch((error: unknown) => console.error(`The backup is not in the audit log: ${causeOf(error)}.`))
    .finally(() => db.destroy());
}

function refuseIfThere(target: string): void {
  if (existsSync(target)) throw new Error("it exists already, so choose a new file name");
}

// SQLite's page-by-page backup starts again whenever the server writes. This reads one snapshot, and holds no one up.
async function copyDatabase(source: string, target: string): Promise<void> {
  const copy = await open(target, "wx", 0o600);
  try {
    const database = new BetterSqlite(source, { fileMustExist: true });
    try {
      database.prepare("vacuum into ?").run(target);
    } finally {
      database.close();
    }
    await copy.sync();
  } finally {
    await copy.close();
  }
}
