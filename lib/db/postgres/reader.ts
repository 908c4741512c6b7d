import { sql } from "kysely";
import { spellQuery, type IndexTerm, type ReadableDatabase, type ReadSession } from "@/lib/db/database";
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
    newestWithTerms: (query, range, limit) => search(read, spellQuery(query, TSQUERY_WORDS), range, limit),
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
async function search(read: Sql, tsquery: string, range: SortKeyRange, limit: number): Promise<bigint[]> {
  const lookThrough = (count: number) =>
    sql<{ text: string }>`
      select ${sortKeyText("recent.sort_key")} from (
        select sort_key, terms from event_terms where ${sortKeyWithin(range)} order by sort_key desc limit ${count}
      ) recent where terms @@ ${tsquery}::tsquery order by recent.sort_key desc limit ${limit}`
      .execute(read)
      .then(({ rows }) => toSortKeys(rows));

  let found = await lookThrough(FIRST_LOOK);
  const likelyEnough = Math.ceil((2 * FIRST_LOOK * limit) / Math.max(found.length, 0.01));
  if (found.length < limit && found.length > 2 && likelyEnough <= Math.max(LONGEST_LOOK, 20 * limit)) {
    found = await lookThrough(likelyEnough);
  }
  if (found.length === limit) return found;

  return sql<{ text: string }>`
    with matches as materialized (select sort_key from event_terms where terms @@ ${tsquery}::tsquery)
    select ${sortKeyText("matches.sort_key")} from matches
    where ${sortKeyWithin(range)} order by matches.sort_key desc limit ${limit}`
    .execute(read)
    .then(({ rows }) => toSortKeys(rows));
}
