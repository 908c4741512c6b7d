import { sql, type RawBuilder } from "kysely";
import type { Database, Queries, Results } from "@/lib/db/database";
import { migrate, refuseIfNewer } from "@/lib/db/migrate";
import type { Sql } from "@/lib/db/tables";
import { connect } from "./connect";
import { insert } from "./insert";
import { lexeme, postgresReader } from "./reader";

const WRITE_LOCK = 4_711_202_612;

export async function openPostgres(url: string): Promise<Database> {
  // Two pools, so that writers queueing for the lock cannot take every connection from the pages.
  const [read, writer] = [connect(url, 8), connect(url, 3, `select pg_advisory_xact_lock(${WRITE_LOCK})`)];
  const close = async () => void (await Promise.all([read.destroy(), writer.destroy()]));
  const write: Database["write"] = (work) => writer.transaction().execute(work);
  try {
    await refuseIfNewer(read);
    await write((tx) => migrate(tx, "postgres"));
  } catch (error) {
    await close();
    throw error;
  }

  const reader = postgresReader(read);
  return {
    ...reader,
    location: url,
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
