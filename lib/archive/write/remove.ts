import { sql } from "kysely";
import { countEvents, recountMeterErrors } from "@/lib/archive/derive/rollups";
import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";

/** Takes events out of every table, index and count, inside the caller's `write`. Resolves to how many there were. */
export async function removeEvents(db: Database, tx: Sql, sortKeys: bigint[]): Promise<number> {
  if (sortKeys.length === 0) return 0;
  const chosen = db.integers(sortKeys);
  await sql`delete from pending_details where (id, account) in (select id, account from events where sort_key in ${chosen})`.execute(
    tx,
  );

  const removed = await tx
    .deleteFrom("events")
    .where("sort_key", "in", chosen)
    .returning(["kind", "failed", "repeats", sortKeyText()])
    .execute();
  await countEvents(
    db,
    tx,
    removed.map((event) => ({ ...event, sortKey: BigInt(event.text) })),
    -1,
  );
  await tx.deleteFrom("payloads").where("sort_key", "in", chosen).execute();
  await db.unindexTerms(tx, sortKeys);

  const reports = await tx
    .deleteFrom("meter_errors")
    .where("sort_key", "in", chosen)
    .returning(sortKeyText())
    .execute();
  await recountMeterErrors(db, tx, toSortKeys(reports));
  return removed.length;
}
