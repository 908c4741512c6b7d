import BetterSqlite from "better-sqlite3";
import { sql } from "kysely";
import type { ReadableDatabase, ReadSession } from "@/lib/db/database";
import { sortKeyText, sortKeyWithin, toSortKeys } from "@/lib/db/sort-key";
import { sqliteKysely } from "./driver";
import { wordSearch } from "./word-search";

const each = (json: string) => sql<never>`(select value from json_each(${json}))`;
const integers: ReadableDatabase["integers"] = (values) => each(`[${values.join()}]`);

export function sqliteReader(connection: BetterSqlite.Database): ReadableDatabase {
  const read = sqliteKysely(connection);
  return {
    dialect: "sqlite",
    read,
    integers,
    texts: (values) => each(JSON.stringify(values)),
    newestWithTerms: wordSearch(read),
    // SQLite leaves each kind's part of the index as soon as it can no longer beat the rows it holds.
    newestOfKinds: (kinds, range, limit) =>
      sql<{ text: string }>`
        select ${sortKeyText("e.sort_key")} from event_rows e indexed by event_rows_by_kind
        where kind in ${integers(kinds)} and ${sortKeyWithin(range, "e.sort_key")}
        order by e.sort_key desc limit ${limit}`
        .execute(read)
        .then(({ rows }) => toSortKeys(rows)),
  };
}

export function connectToRead(file: string): BetterSqlite.Database {
  return new BetterSqlite(file, { timeout: 0, readonly: true });
}

export function sqliteSession(file: string): ReadSession {
  const connection = connectToRead(file);
  // A write empties it anyway, and each thread has one.
  connection.pragma("cache_size = -4096");
  const db = sqliteReader(connection);
  return (_timeoutMs, work) => work(db);
}
