import { sql, type RawBuilder } from "kysely";
import type { Database, Queries, Results } from "@/lib/db/database";
import { migrate, refuseIfNewer } from "@/lib/db/migrate";
import type { Sql } from "@/lib/db/tables";
import { connect } from "./connect";
import { insert } from "./insert";
import { lexeme, postgresReader } from "./reader";
import { tlsAdvice } from "./tls";
import { PATIENCE } from "./watchdog";

const WRITE_LOCK = 4_711_202_612;

export async function openPostgres(url: string, patience = PATIENCE): Promise<Database> {
  // Two pools, so that writers queueing for the lock cannot take every connection from the pages.
  const read = connect(url, 8, { patience });
  const writer = connect(url, 3, { patience, onBegin: `select pg_advisory_xact_lock(${WRITE_LOCK})` });
  const close = async () => void (await Promise.all([read.destroy(), writer.destroy()]));
  const write: Database["write"] = (work) => writer.transaction().execute(work);
  let notice: string | null;
  try {
    await refuseIfNewer(read);
    notice = await checkEncoding(read);
    await write((tx) => migrate(tx, "postgres"));
  } catch (error) {
    await close();
    const advice = tlsAdvice(error as Error);
    throw advice ? new Error(advice, { cause: error }) : error;
  }

  const reader = postgresReader(read);
  return {
    ...reader,
    location: url,
    notice,
    writer,
    write,
    close,
    async selectEach<Each>(tx: Sql, queries: Queries<Each>) {
      const lists = Object.entries<RawBuilder<unknown>>(queries).map(
        ([name, query]) =>
          sql`(select coalesce(json_agg(found), '[]') from (${query}) found) as ${sql.id(name)}`,
      );
      return (await sql<Results<Each>>`select ${sql.join(lists)}`.execute(tx)).rows[0] as Results<Each>;
    },
    insert,
    termRows: (entries) => ({
      table: "event_terms",
      columns: ["sort_key", "terms"],
      rows: entries.map(({ sortKey, terms }) => [sortKey, lexeme(terms).replaceAll(" ", "' '")]),
    }),
    async unindexTerms(tx, sortKeys) {
      await sql`delete from event_terms where sort_key in ${reader.integers(sortKeys)}`.execute(tx);
    },
    async scrub() {
      await sql`vacuum`.execute(writer);
      return true;
    },
  };
}

/** Refuses to begin in a database that is not UTF-8. One that is in use already must still open, so it gets a notice. */
async function checkEncoding(db: Sql): Promise<string | null> {
  const { rows } = await sql<{ encoding: string; used: boolean }>`
    select current_setting('server_encoding') as encoding, to_regclass('schema_version') is not null as used`.execute(
    db,
  );
  const [{ encoding = "UTF8", used = true } = {}] = rows;
  if (encoding === "UTF8") return null;
  const problem = `encoding is ${encoding}, so names and emails outside it may be refused or not found`;
  const remedy = "createdb --encoding UTF8 --locale C --template template0 NAME";
  if (!used) throw new Error(`its ${problem}. Make a UTF-8 database with: ${remedy}`);
  return `The database's ${problem}. Move it with pg_dump into one made by: ${remedy}`;
}
