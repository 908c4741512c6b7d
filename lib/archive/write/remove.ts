import { sql } from "kysely";
import { removeDerived } from "@/lib/archive/derive/derived-tables";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";

/** Takes events out of every table, index and count, inside the caller's `write`. Resolves to how many there were. */
export async function removeEvents(db: Database, tx: Sql, sortKeys: bigint[]): Promise<number> {
  if (sortKeys.length === 0) return 0;
  const chosen = db.integers(sortKeys);
  await sql`delete from pending_details where (id, account) in (select id, account from events where sort_key in ${chosen})`.execute(
    tx,
  );
  await removeDerived(db, tx, sortKeys);
  await tx.deleteFrom("payloads").where("sort_key", "in", chosen).execute();
  const removed = await tx.deleteFrom("events").where("sort_key", "in", chosen).executeTakeFirstOrThrow();
  return Number(removed.numDeletedRows);
}
