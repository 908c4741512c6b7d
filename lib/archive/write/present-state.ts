import { sql } from "kysely";
import { selectKinds } from "@/lib/archive/derive/kinds";
import type { Database } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { selectTiesInUse } from "./assign-keys";
import type { EventRecord } from "./record";

export type PresentState = Awaited<ReturnType<typeof readPresentState>>;

/** All that storing these events depends on. It is one round trip, since every other writer waits meanwhile. */
export function readPresentState(db: Database, tx: Sql, records: EventRecord[], otherId?: string | null) {
  const ids = [...records.map(({ row }) => row.id), ...(otherId ? [otherId] : [])];
  return db.selectEach(tx, {
    held: sql<{ id: string; account: string; copy_rank: number; arrival: number; text: string }>`
      select id, account, copy_rank, arrival, ${sortKeyText()} from events where id in ${db.texts(ids)}`,
    ties: selectTiesInUse(db, records),
    kinds: selectKinds(
      db,
      records.map(({ derived }) => derived.kind),
    ),
    anyErasure: sql<{ hash: string }>`select hash from erasures limit 1`,
    writes: sql<{ arrivals: number }>`select arrivals from archive_state`,
  });
}
