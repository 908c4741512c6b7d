import { setTimeout as sleep } from "node:timers/promises";
import type BetterSqlite from "better-sqlite3";
import {
  CompiledQuery,
  Kysely,
  SqliteDialect,
  SqliteDriver,
  type DatabaseConnection,
  type Driver,
} from "kysely";
import { LRUCache } from "lru-cache";
import type { Sql, Tables } from "@/lib/db/tables";

const LOCK_WAIT_MS = 15_000;
const LOCK_RETRY_MS = 3;

/** Waits for another process's lock without blocking this one, as SQLite's own busy handler would. */
export async function whenUnlocked<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const giveUpAtMs = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!String((error as { code?: string }).code).startsWith("SQLITE_BUSY") || Date.now() > giveUpAtMs)
        throw error;
      await sleep(LOCK_RETRY_MS);
    }
  }
}

/** Kysely on one connection, with statements prepared once and transactions that take the write lock at the start. */
export function sqliteKysely(connection: BetterSqlite.Database): Sql {
  const statements = new LRUCache<string, BetterSqlite.Statement>({
    max: 300,
    memoMethod: (text) => connection.prepare(text),
  });
  const database = { prepare: (text: string) => statements.memo(text), close: () => connection.close() };

  class PatientDriver extends SqliteDriver {
    override async acquireConnection(): Promise<DatabaseConnection> {
      const plain = await super.acquireConnection();
      return {
        executeQuery: (query) => whenUnlocked(() => plain.executeQuery(query)),
        streamQuery: (query, size) => plain.streamQuery(query, size),
      };
    }
    override async beginTransaction(own: DatabaseConnection): Promise<void> {
      await own.executeQuery(CompiledQuery.raw("begin immediate"));
    }
    // After a full disk SQLite has rolled back already, and a second rollback would hide the cause.
    override async rollbackTransaction(own: DatabaseConnection): Promise<void> {
      if (connection.inTransaction) await super.rollbackTransaction(own);
    }
  }
  class PatientDialect extends SqliteDialect {
    override createDriver(): Driver {
      return new PatientDriver({ database });
    }
  }
  return new Kysely<Tables>({ dialect: new PatientDialect({ database }) });
}
