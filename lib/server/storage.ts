import { resolve } from "node:path";
import type { Database } from "@/lib/db/database";
import { databaseFailure, DISK_FULL } from "@/lib/db/failure";
import { NewerDatabaseError } from "@/lib/db/migrate";
import { SettingError } from "@/lib/server/settings/setting-value";
import type { Settings } from "@/lib/server/settings/settings";

/** The SQLite file, or null when PostgreSQL is used. The demo never shares a database with real keys. */
export function sqliteFile(settings: Settings): string | null {
  if (settings.accounts.length === 0) return resolve(settings.dataDir, "demo.sqlite");
  return settings.databaseUrl ? null : realSqliteFile(settings);
}

/** Where real keys' events are kept while there is no DATABASE_URL. */
export function realSqliteFile({ dataDir }: Settings): string {
  return resolve(dataDir, "eventdesk.sqlite");
}

/** Opens the database and brings it to this release's format. A failure names the setting to look at. */
export async function openDatabase(settings: Settings): Promise<Database> {
  const file = sqliteFile(settings);
  try {
    if (file) return await (await import("@/lib/db/sqlite/open")).openSqlite(file);
    return await (await import("@/lib/db/postgres/open")).openPostgres(settings.databaseUrl ?? "");
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = databaseFailure(error)?.outage === DISK_FULL ? DISK_FULL : message || String(code);
    const problem =
      error instanceof NewerDatabaseError ? message : `cannot be opened: ${cause.replace(/\.?$/, ".")}`;
    throw new SettingError(
      file ? "EVENTDESK_DATA_DIR" : "DATABASE_URL",
      `names a database ${file ? `(${file}) ` : ""}that ${problem}`,
    );
  }
}
