import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import { migrate, refuseIfNewer } from "@/lib/db/migrate";
import { connect } from "./connect";
import { insert } from "./insert";
import { lexeme, postgresReader } from "./reader";

const WRITE_LOCK = 4_711_202_612;

export async function openPostgres(url: string): Promise<Database> {
  // Two pools, so that writers queueing for the lock cannot take every connection from the pages.
  const [read, writer] = [connect(url, 8), connect(url, 3)];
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

  const reader = postgresReader(read);
  return {
    ...reader,
    location: url,
    writer,
    write,
    close,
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
