import { archiveStatus } from "@/lib/archive/sync/status";
import { Syncer } from "@/lib/archive/sync/syncer";
import { EventStore, type ArrivalListener } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import type { Account } from "@/lib/providers/provider";
import type { Settings } from "@/lib/server/settings/settings";
import { reportFault } from "./faults";

export type Archive = Awaited<ReturnType<typeof openArchive>>;

/** The archive's one way in, and the work that keeps it current. Nothing runs until it is started. */
export async function openArchive(
  db: Database,
  settings: Settings,
  accounts: Account[],
  listener: ArrivalListener,
) {
  const store = new EventStore(db, settings.retentionDays, listener);
  const syncer = new Syncer(store, accounts, (error) => reportFault(error, "sync"));
  return {
    store,
    syncer,
    status: () => archiveStatus(accounts, store, syncer.signals),
    start: () => syncer.start(),
    stop: () => syncer.stop(),
  };
}
