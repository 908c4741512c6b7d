import { sql, type RawBuilder } from "kysely";
import {
  spellQuery,
  type IndexTerm,
  type ReadableDatabase,
  type ReadSession,
  type TermQuery,
} from "@/lib/db/database";
import { sortKeyText, sortKeyWithin, toSortKeys, type SortKeyRange } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { connect } from "./connect";

/** How many of the newest events a search looks through before it turns to the index. */
const [FIRST_LOOK, LONGEST_LOOK] = [600, 40_000];

export const lexeme = (text: string) => `'${text.replace(/['\\]/g, "$&$&")}'`;
const TSQUERY_WORDS = {
  term: ({ text, prefix }: IndexTerm) => lexeme(text) + (prefix ? ":*" : ""),
  and: " & ",
  or: " | ",
  butNot: " & !",
};

// The inner select hides the length from the planner, which would scan a growing table rather than use its index.
const integers: ReadableDatabase["integers"] = (values) =>
  sql`(select unnest((select ${`{${values.join()}}`}::bigint[])) as value)`;

export function postgresReader(read: Sql): ReadableDatabase {
  return {
    dialect: "postgres",
    read,
    integers,
    texts: (values) => sql`(select unnest((select ${values}::text[])) as value)`,
    newestWithTerms: (query, range, limit) => search(read, query, range, limit),
    newestOfKinds: (kinds, range, limit) =>
      sql<{ text: string }>`
        select ${sortKeyText("newest.sort_key")} from ${integers(kinds)} wanted, lateral (
          select sort_key from event_rows
          where kind >= wanted.value and kind <= wanted.value and ${sortKeyWithin(range)}
          order by kind desc, sort_key desc limit ${limit}
        ) newest order by newest.sort_key desc limit ${limit}`
        .execute(read)
        .then(({ rows }) => toSortKeys(rows)),
  };
}

export function postgresSession(url: string): ReadSession {
  const pool = connect(url, 1);
  return (timeoutMs, work) =>
    pool.transaction().execute(async (tx) => {
      await sql`set local statement_timeout = ${sql.lit(timeoutMs)}`.execute(tx);
      return work(postgresReader(tx));
    });
}

// The word index has no order, so a common word is quicker to find by reading back from the newest event and a rare
// one through the index. The planner cannot tell which a word is, so a first look decides.
async function search(read: Sql, query: TermQuery, range: SortKeyRange, limit: number): Promise<bigint[]> {
  // Hidden from the planner too, which takes many rare terms for one common one and reads the whole table.
  const hasTerms = sql`terms @@ (select ${spellQuery(query, TSQUERY_WORDS)}::tsquery)`;
  const newest = (matches: RawBuilder<unknown>) =>
    sql<{ text: string }>`
      select ${sortKeyText("matches.sort_key")} from ${matches} matches
      where ${sortKeyWithin(range)} order by matches.sort_key desc limit ${limit}`
      .execute(read)
      .then(({ rows }) => toSortKeys(rows));
  const inRange = sql`from event_terms where ${sortKeyWithin(range)} order by sort_key desc`;
  const lookThrough = (count: number | null) =>
    newest(
      sql`(select sort_key from (select sort_key, terms ${inRange} limit ${count}) recent where ${hasTerms})`,
    );
  const holdsMoreThan = async (count: number) =>
    (await sql`select 1 ${inRange} limit 1 offset ${count}`.execute(read)).rows.length > 0;

  const first = query.isRare ? [] : await lookThrough(FIRST_LOOK);
  if (first.length === limit) return first;
  if (first.length > 2) {
    const likelyEnough = Math.ceil((2 * FIRST_LOOK * limit) / first.length);
    const count = Math.min(likelyEnough, Math.max(LONGEST_LOOK, 20 * limit));
    // The index would gather a common word from the whole archive, however short the range is.
    if (!(await holdsMoreThan(count))) return lookThrough(null);
    const found = count === likelyEnough ? await lookThrough(count) : [];
    if (found.length === limit) return found;
  }
  // `offset 0` keeps the range and the order out of the inner query, where they would rule out the word index.
  return newest(sql`(select sort_key from event_terms where ${hasTerms} offset 0)`);
}
