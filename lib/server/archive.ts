import { writeAudit, type Actor } from "@/lib/access/audit-log";
import { KeyGuard } from "@/lib/archive/accounts/key-guard";
import { rebuildInBackground } from "@/lib/archive/derive/background";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import { matchingAmong, rowsOf } from "@/lib/archive/read/chosen-events";
import { GracePeriodStore } from "@/lib/archive/retention/grace-period-store";
import { Retention } from "@/lib/archive/retention/retention";
import { openSearches } from "@/lib/archive/search/search-threads";
import { ReadBudgets } from "@/lib/archive/sync/read-budgets";
import { archiveStatus } from "@/lib/archive/sync/status";
import { Syncer } from "@/lib/archive/sync/syncer";
import { SharedCommits } from "@/lib/archive/write/shared-commits";
import type { ArrivalListener } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import type { Account } from "@/lib/providers/provider";
import type { Settings } from "@/lib/server/settings/settings";
import type { StoredEvents } from "@/lib/team/alerts/view-alerts";
import { reportFault } from "./faults";
import { log } from "./log";

export type Archive = Awaited<ReturnType<typeof openArchive>>;

const SERVER: Actor = { id: null, name: "Eventdesk" };

/** The archive's one way in, and the work that keeps it current. Nothing runs until it is started. */
export async function openArchive(
  db: Database,
  settings: Settings,
  accounts: Account[],
  listener: ArrivalListener,
) {
  const store = new GracePeriodStore(db, settings.retentionDays, listener);
  const retention = new Retention(db, settings.retentionDays, {
    audit: (tx, action, subject) => writeAudit(tx, SERVER, action, subject),
    log: (message) => log().info({ during: "retention" }, message),
  });
  const guards = new Map(accounts.map((account) => [account.name, new KeyGuard(db, account)]));
  const budgets = new ReadBudgets(db, accounts);
  const syncer = new Syncer(store, accounts, (error) => reportFault(error, "sync"), {
    retention,
    guards,
    budgets,
  });
  const rebuild = rebuildInBackground(db, (error) => reportFault(error, "rebuild"));
  const searches = openSearches(db);
  // Unlike a person's, its reads do not count as looking.
  const reader = new ArchiveReader(store, accounts, undefined, searches);
  const storedEvents: StoredEvents = {
    matching: (filter, events) => matchingAmong(reader, filter, events),
    rows: (events) => rowsOf(db, events, ["due"]),
  };
  return {
    storedEvents,
    store,
    syncer,
    webhooks: new SharedCommits(store),
    searches,
    /** Throws unless events may be stored under this account's name. */
    checkKey: async (account: Account) => guards.get(account.name)?.checkUnlessJustAccepted(),
    status: () => archiveStatus(accounts, store, syncer, budgets),
    /** Lines to print at the start. */
    notices: () => retention.notices(),
    async start() {
      await syncer.start();
      for (const notice of await retention.notices()) log().warn({ during: "retention" }, notice);
      rebuild.start();
    },
    stop: () => Promise.all([syncer.stop(), rebuild.stop(), searches.close()]),
  };
}
