import { chmodSync, closeSync, existsSync, mkdirSync, openSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import BetterSqlite from "better-sqlite3";
import { sql } from "kysely";
import { LRUCache } from "lru-cache";
import type { Database, Queries, Results } from "@/lib/db/database";
import { migrate, refuseIfNewer } from "@/lib/db/migrate";
import type { Sql } from "@/lib/db/tables";
import { sqliteKysely, whenUnlocked } from "./driver";
import { connectToRead, sqliteReader } from "./reader";
import { emptyLog, vacuumInWorker } from "./scrub";

const WRITER_PRAGMAS = [
  "journal_mode = wal",
  // A webhook is acknowledged after its commit, so the commit must reach the disk.
  "synchronous = full",
  "secure_delete = on",
  "cache_size = -32768",
  "wal_autocheckpoint = 4000",
  "journal_size_limit = 67108864",
];
// A page holds only whole payloads, so with smaller ones a fifth of their table is empty.
const PAGE_BYTES = 16_384;
const MERGE_PAGES = 500;

export async function openSqlite(file: string): Promise<Database> {
  makePrivate(file);
  const writing = new BetterSqlite(file, { timeout: 0 });
  const writer = sqliteKysely(writing);
  try {
    await refuseIfNewer(writer);
    writing.pragma(`page_size = ${PAGE_BYTES}`);
    for (const pragma of WRITER_PRAGMAS) await whenUnlocked(() => writing.pragma(pragma));
    await writer.transaction().execute((tx) => migrate(tx, "sqlite"));
  } catch (error) {
    writing.close();
    throw error;
  }
  const reading = connectToRead(file);
  const reader = sqliteReader(reading);
  const inserts = new LRUCache<string, BetterSqlite.Statement>({
    max: 50,
    memoMethod: (text) => writing.prepare(text),
  });

  return {
    ...reader,
    location: file,
    notice: null,
    writer,
    write: (work) => writer.transaction().execute(work),
    async close() {
      reading.close();
      await writer.destroy();
    },
    async selectEach<Each>(tx: Sql, queries: Queries<Each>) {
      const results = {} as Results<Each>;
      for (const name in queries) results[name] = (await queries[name].execute(tx)).rows;
      return results;
    },
    // Straight to the connection, which the caller's transaction holds: a promise per row would triple the time.
    async insert(_tx, ...tables) {
      for (const { table, columns, rows, suffix = "" } of tables) {
        const values = columns.map(() => "?").join();
        const insert = inserts.memo(`insert into ${table} (${columns.join()}) values (${values}) ${suffix}`);
        for (const row of rows) insert.run(row);
      }
    },
    termRows: (entries) => ({
      table: "event_terms",
      columns: ["rowid", "terms"],
      rows: entries.map(({ sortKey, terms }) => [sortKey, terms]),
    }),
    async unindexTerms(tx, sortKeys) {
      await sql`delete from event_terms where rowid in ${reader.integers(sortKeys)}`.execute(tx);
    },

    // Deleted words stay in FTS5's segments until those are merged. Short steps let webhooks in between.
    async scrub() {
      const changes = () => Number(writing.prepare("select total_changes()").pluck().get());
      for (let pages = -MERGE_PAGES, merged = true; merged; pages = MERGE_PAGES) {
        const before = changes();
        await sql`insert into event_terms (event_terms, rank) values ('merge', ${sql.lit(pages)})`.execute(
          writer,
        );
        merged = changes() - before > 1;
        await sleep(5);
      }
      await vacuumInWorker(file);
      return emptyLog(writing);
    },
  };
}

// SQLite gives its journal files the database's own permissions.
function makePrivate(file: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  // A folder that others use too, such as /tmp, is not ours to close.
  if (readdirSync(dirname(file)).every((name) => name.includes(".sqlite"))) chmodSync(dirname(file), 0o700);
  if (!existsSync(file)) closeSync(openSync(file, "a", 0o600));
  chmodSync(file, 0o600);
}
