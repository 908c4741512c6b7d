import { CompiledQuery, Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import { spellQuery, type Cell, type Database, type IndexTerm } from "./database";
import { migrate, refuseIfNewer } from "./migrate";
import { sortKeyText, sortKeyWithin, toSortKeys, type SortKeyRange } from "./sort-key";
import type { Sql, Tables } from "./tables";

const WRITE_LOCK = 4_711_202_612;
const ROWS_PER_STATEMENT = 1000;
const [INT8, NUMERIC] = [20, 1700];
/** How many of the newest events a search looks through before it turns to the index. */
const [FIRST_LOOK, LONGEST_LOOK] = [600, 40_000];

const lexeme = (text: string) => `'${text.replace(/['\\]/g, "$&$&")}'`;
const TSQUERY_WORDS = {
  term: ({ text, prefix }: IndexTerm) => lexeme(text) + (prefix ? ":*" : ""),
  and: " & ",
  or: " | ",
  butNot: " & !",
};

export async function openPostgres(connectionString: string): Promise<Database> {
  // Two pools, so that writers queueing for the lock cannot take every connection from the pages.
  const [read, writer] = [connect(connectionString, 8), connect(connectionString, 3)];
  const close = async () => void (await Promise.all([read.destroy(), writer.destroy()]));
  const write: Database["write"] = (work) =>
    writer.transaction().execute(async (tx) => {
      await sql`select pg_advisory_xact_lock(${sql.lit(WRITE_LOCK)})`.execute(tx);
      return work(tx);
    });
  try {
    await refuseIfNewer(read);
    await write((tx) => migrate(tx, "postgres"));
  } catch (error) {
    await close();
    throw error;
  }

  // The inner select hides the length from the planner, which would scan a growing table rather than use its index.
  const integers: Database["integers"] = (values) =>
    sql`(select unnest((select ${`{${values.join()}}`}::bigint[])) as value)`;
  return {
    dialect: "postgres",
    read,
    writer,
    write,
    close,
    integers,
    texts: (values) => sql`(select unnest((select ${values}::text[])) as value)`,
    insertRows,

    indexTerms: (tx, entries) =>
      insertRows(
        tx,
        "event_terms",
        ["sort_key", "terms"],
        entries.map(({ sortKey, terms }) => [sortKey, lexeme(terms).replaceAll(" ", "' '")]),
      ),
    async unindexTerms(tx, sortKeys) {
      await sql`delete from event_terms where sort_key in ${integers(sortKeys)}`.execute(tx);
    },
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

    async scrub() {
      await sql`vacuum`.execute(writer);
      return true;
    },
  };
}

function connect(connectionString: string, max: number): Sql {
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    // An instance that freezes in a write must not hold the lock for ever.
    idle_in_transaction_session_timeout: 60_000,
    types: {
      getTypeParser: (id: number) => (id === INT8 || id === NUMERIC ? Number : pg.types.getTypeParser(id)),
    },
  });
  // A restart of the server surfaces in the query that meets it. Unheard, these events would end the process.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  // Compiling a query takes longer than any of ours runs.
  const onCreateConnection = async (connection: { executeQuery(query: CompiledQuery): Promise<unknown> }) =>
    void (await connection.executeQuery(CompiledQuery.raw("set jit = off")));
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool, onCreateConnection }) });
}

async function insertRows(
  tx: Sql,
  table: string,
  columns: string[],
  rows: Cell[][],
  suffix = "",
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const chunk = rows.slice(start, start + ROWS_PER_STATEMENT);
    let nth = 0;
    const values = chunk.map((row) => `(${row.map(() => `$${++nth}`).join()})`).join();
    await tx.executeQuery(
      CompiledQuery.raw(`insert into ${table} (${columns.join()}) values ${values} ${suffix}`, chunk.flat()),
    );
  }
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
