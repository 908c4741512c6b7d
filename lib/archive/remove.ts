import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import { placeText, toPlaces } from "@/lib/db/place";
import type { Sql } from "@/lib/db/tables";
import { countEvents, recountMeterErrors } from "./rollups";

/** Takes events out of every table, index and count, inside the caller's `write`. Resolves to how many there were. */
export async function removePlaces(db: Database, tx: Sql, places: bigint[]): Promise<number> {
  if (places.length === 0) return 0;
  const chosen = db.integers(places);
  await sql`delete from pending_details where (id, account) in (select id, account from events where place in ${chosen})`.execute(
    tx,
  );

  const removed = await tx
    .deleteFrom("events")
    .where("place", "in", chosen)
    .returning(["kind", "failed", "repeats", placeText()])
    .execute();
  await countEvents(
    db,
    tx,
    removed.map((event) => ({ ...event, place: BigInt(event.text) })),
    -1,
  );
  await tx.deleteFrom("payloads").where("place", "in", chosen).execute();
  await db.unindexTerms(tx, places);

  const reports = await tx
    .deleteFrom("meter_errors")
    .where("place", "in", chosen)
    .returning(placeText())
    .execute();
  await recountMeterErrors(db, tx, toPlaces(reports));
  return removed.length;
}
