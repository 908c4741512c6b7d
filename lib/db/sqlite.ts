import { chmodSync, closeSync, existsSync, mkdirSync, openSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import BetterSqlite from "better-sqlite3";
import { sql } from "kysely";
import { spellQuery, type Database, type IndexTerm } from "./database";
import { migrate, refuseIfNewer } from "./migrate";
import { sortKeyText, sortKeyWithin, toSortKeys } from "./sort-key";
import { sqliteKysely, whenUnlocked } from "./sqlite-driver";
import { emptyLog, vacuumInWorker } from "./sqlite-scrub";

const WRITER_PRAGMAS = [
  "journal_mode = wal",
  // A webhook is acknowledged after its commit, so the commit must reach the disk.
  "synchronous = full",
  "secure_delete = on",
  "cache_size = -65536",
  "wal_autocheckpoint = 8000",
  "journal_size_limit = 134217728",
];
const PAGE_BYTES = 8192;
const MERGE_PAGES = 500;

const FTS_WORDS = {
  term: ({ text, prefix }: IndexTerm) => `"${text.replaceAll('"', '""')}"${prefix ? "*" : ""}`,
  and: " AND ",
  or: " OR ",
  butNot: " NOT ",
};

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
  const reading = new BetterSqlite(file, { timeout: 0, readonly: true });
  const read = sqliteKysely(reading);

  const each = (json: string) => sql<never>`(select value from json_each(${json}))`;
  const integers: Database["integers"] = (values) => each(`[${values.join()}]`);

  return {
    dialect: "sqlite",
    read,
    writer,
    write: (work) => writer.transaction().execute(work),
    async close() {
      reading.close();
      await writer.destroy();
    },
    integers,
    texts: (values) => each(JSON.stringify(values)),
    // Straight to the connection, which the caller's transaction holds: a promise per row would triple the time.
    async insertRows(_tx, table, columns, rows, suffix = "") {
      if (rows.length === 0) return;
      const values = columns.map(() => "?").join();
      const insert = writing.prepare(`insert into ${table} (${columns.join()}) values (${values}) ${suffix}`);
      for (const row of rows) insert.run(row);
    },

    async indexTerms(_tx, entries) {
      const insert = writing.prepare("insert into event_terms (rowid, terms) values (?, ?)");
      for (const { sortKey, terms } of entries) insert.run(sortKey, terms);
    },
    async unindexTerms(tx, sortKeys) {
      await sql`delete from event_terms where rowid in ${integers(sortKeys)}`.execute(tx);
    },
    newestWithTerms: (query, range, limit) =>
      sql<{ text: string }>`
        select ${sortKeyText("rowid")} from event_terms
        where event_terms match ${spellQuery(query, FTS_WORDS)} and ${sortKeyWithin(range, "rowid")}
        order by rowid desc limit ${limit}`
        .execute(read)
        .then(({ rows }) => toSortKeys(rows)),
    // SQLite leaves each kind's part of the index as soon as it can no longer beat the rows it holds.
    newestOfKinds: (kinds, range, limit) =>
      sql<{ text: string }>`
        select ${sortKeyText("e.sort_key")} from event_rows e indexed by event_rows_by_kind
        where kind in ${integers(kinds)} and ${sortKeyWithin(range, "e.sort_key")}
        order by e.sort_key desc limit ${limit}`
        .execute(read)
        .then(({ rows }) => toSortKeys(rows)),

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
