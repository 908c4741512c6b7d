import { sql } from "kysely";
import type { Sql } from "@/lib/db/tables";
import type { SyncedFeed } from "./walk";

/** Moves this instance's counts of provider requests into the database, where all instances add up. */
export async function saveReads(db: Sql, feeds: SyncedFeed[]): Promise<void> {
  for (const { account, source } of feeds) {
    for (const [dayMs, reads] of [...source.traffic.readsByDay]) {
      await db
        .insertInto("provider_reads")
        .values({ account: account.name, source: source.format.source, day_ms: dayMs, reads })
        .onConflict((conflict) =>
          conflict
            .columns(["account", "source", "day_ms"])
            .doUpdateSet({ reads: sql`provider_reads.reads + excluded.reads` }),
        )
        .execute();
      source.traffic.countReads(-reads, dayMs);
    }
  }
}
