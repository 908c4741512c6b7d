import { chownSync, copyFileSync, existsSync, linkSync, renameSync, rmSync, statSync } from "node:fs";
import BetterSqlite from "better-sqlite3";
import type { Selectable } from "kysely";
import type { Tables } from "@/lib/db/tables";

const DAMAGED = /^SQLITE_(CORRUPT|NOTADB)/;
const codeOf = (error: unknown) => String((error as NodeJS.ErrnoException).code);

/**
 * The SQLite file that a restore replaces, locked against every other program until it is closed. It may be missing,
 * damaged or of any format, so it is never migrated and each read may come to nothing.
 */
export class PresentDatabase {
  private connection: BetterSqlite.Database | null = null;

  constructor(readonly file: string) {
    // SQLite would delete the log of an empty file, and that log may be all that is left.
    if (!statSync(file, { throwIfNoEntry: false })?.size) return;
    const connection = new BetterSqlite(file, { timeout: 0 });
    try {
      // Even an idle server holds a shared lock, so this fails while one has the file open.
      connection.pragma("locking_mode = exclusive");
      connection.exec("begin exclusive; commit");
      this.connection = connection;
    } catch (error) {
      connection.close();
      if (codeOf(error).startsWith("SQLITE_BUSY"))
        throw new Error(`a server or another program has ${file} open. Stop it first`, { cause: error });
      if (!DAMAGED.test(codeOf(error))) throw error;
    }
  }

  /** Null if the table cannot be read. */
  rows<Table extends keyof Tables>(table: Table): Selectable<Tables[Table]>[] | null {
    return this.attempt((open) =>
      open.prepare<[], Selectable<Tables[Table]>>(`select * from ${table}`).all(),
    );
  }

  holdsEvent(id: string, account: string): boolean {
    return Boolean(
      this.attempt((open) =>
        open.prepare("select 1 from events where id = ? and account = ?").get(id, account),
      ),
    );
  }

  /** Puts `replacement` in its place with one rename. Gives the name under which it is kept, or null if there was none. */
  replaceWith(replacement: string): string | null {
    const { file } = this;
    // This folds the log into the file. That of a damaged file stays, and is kept beside it.
    if (!this.attempt((open) => open.pragma("journal_mode = delete"))) this.close();
    const kept = freeName(`${file}.replaced-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}`);
    const former = statSync(file, { throwIfNoEntry: false });
    // An open connection deletes its own spent journal when it closes.
    const logs = this.connection ? [] : ["-wal", "-journal"].filter((suffix) => existsSync(file + suffix));
    try {
      if (former) linkOrCopy(file, kept);
      // Run by root, a restore would otherwise leave a file that the server's user cannot open.
      if (former && process.getuid?.() === 0) chownSync(replacement, former.uid, former.gid);
      for (const suffix of logs) renameSync(file + suffix, kept + suffix);
      rmSync(`${file}-shm`, { force: true });
      renameSync(replacement, file);
    } catch (error) {
      for (const suffix of logs) if (existsSync(kept + suffix)) renameSync(kept + suffix, file + suffix);
      rmSync(kept, { force: true });
      throw error;
    }
    return former ? kept : logs[0] ? kept + logs[0] : null;
  }

  close(): void {
    this.connection?.close();
    this.connection = null;
  }

  private attempt<Result>(work: (connection: BetterSqlite.Database) => Result): Result | null {
    try {
      return this.connection && work(this.connection);
    } catch (error) {
      // A missing table or column is a plain SQLITE_ERROR.
      if (DAMAGED.test(codeOf(error)) || codeOf(error) === "SQLITE_ERROR") return null;
      throw error;
    }
  }
}

function freeName(wanted: string): string {
  let name = wanted;
  for (let nth = 2; existsSync(name) || existsSync(`${name}-wal`); nth++) name = `${wanted}-${nth}`;
  return name;
}

function linkOrCopy(file: string, name: string): void {
  try {
    linkSync(file, name);
  } catch {
    // Some file systems have no hard links.
    copyFileSync(file, name);
  }
}
