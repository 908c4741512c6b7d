import { existsSync } from "node:fs";
import type { ZodType } from "zod";
import type { Database } from "@/lib/db/database";
import type { Settings } from "@/lib/server/settings/settings";
import { openDatabase, sqliteFile } from "@/lib/server/storage";
import { CommandError } from "./command-error";

const FILE_PROBLEMS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such folder"],
  ["EACCES", "permission is denied"],
  ["ENOSPC", "the disk is full"],
]);

/** A file's or database's failure as the end of a sentence. */
export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return FILE_PROBLEMS.get(code) ?? (message || code).replace(/\.$/, "");
}

export function sayIfDemo({ accounts }: Settings): void {
  if (accounts.length === 0) console.log("No key is set, so this works on the demo's database.");
}

/** Run in the wrong folder, a command would otherwise make an empty archive and work on that. */
export function requireArchive(settings: Settings): void {
  const file = sqliteFile(settings);
  if (!file || existsSync(file)) return;
  throw new CommandError(
    `There is no archive at ${file}. Run this in the folder, and with the settings, of the server.`,
  );
}

export async function withArchive(settings: Settings, work: (db: Database) => Promise<void>): Promise<void> {
  sayIfDemo(settings);
  const db = await openDatabase(settings);
  await work(db).finally(() => db.close());
}

/** What was typed, as the schema reads it. */
export function checked<Value>(schema: ZodType<Value>, typed: object): Value {
  const { success, data, error } = schema.safeParse(typed);
  if (success) return data;
  throw new CommandError(
    error.issues.map(({ path, message }) => `The ${path.join()} is not valid. ${message}.`).join("\n"),
  );
}
