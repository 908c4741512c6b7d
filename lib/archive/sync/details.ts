import type { KeyGuard } from "@/lib/archive/accounts/key-guard";
import type { EventStore } from "@/lib/archive/write/store";
import type { Sql } from "@/lib/db/tables";
import { isDeskError, type ErrorCode } from "@/lib/model/desk-error";
import { isPlainId } from "@/lib/model/text/typed-input";
import { DAY_MS, HOUR_MS } from "@/lib/model/time/time-units";
import { originOf } from "@/lib/providers/provider";
import type { SyncedFeed } from "./walk";

const GIVE_UP_AFTER_MS = 30 * DAY_MS;
const RETRY_MS = { first: 5000, longest: 12 * HOUR_MS };
// A request to sync waits for a run, so a long queue is left to the following ones.
const MOST_PER_RUN = 100;
const OUTAGE_PAUSE_MS = 30_000;
/** These concern one event or one connected account. Any other failure would meet the next event too. */
const OWN_FAILURES: ErrorCode[] = ["not_found", "provider_permission", "provider_refused"];

const stillWanted = (db: Sql) =>
  db.selectFrom("pending_details").where("created_ms", ">", Date.now() - GIVE_UP_AFTER_MS);

export async function countPendingDetails(db: Sql): Promise<number> {
  const { count } = await stillWanted(db)
    .select((row) => row.fn.countAll<number>().as("count"))
    .executeTakeFirstOrThrow();
  return count;
}

export async function giveUpOldDetails(tx: Sql): Promise<void> {
  await tx
    .deleteFrom("pending_details")
    .where("created_ms", "<=", Date.now() - GIVE_UP_AFTER_MS)
    .execute();
}

interface Pending {
  id: string;
  context: string | null;
  attempts: number;
}

/** Replaces one feed's bare notifications with the whole events. */
export class DetailFetcher {
  private pausedUntilMs = 0;

  constructor(
    private readonly feed: SyncedFeed,
    private readonly store: EventStore,
    private readonly guard?: KeyGuard,
  ) {}

  /** Tries each notification that is due, or every one if a sync was requested. It stops when `mayGoOn` is false. */
  async run(requested: boolean, mayGoOn: () => boolean): Promise<void> {
    if (!requested && Date.now() < this.pausedUntilMs) return;
    const { account, source } = this.feed;
    const due = await stillWanted(this.store.db.read)
      .select(["id", "context", "attempts"])
      .where("account", "=", account.name)
      .where("source", "=", source.format.source)
      .$if(!requested, (query) => query.where("due_ms", "<=", Date.now()))
      .orderBy("attempts")
      .orderBy("created_ms", "desc")
      .limit(MOST_PER_RUN)
      .execute();
    try {
      if (due.length > 0) await this.guard?.check();
      for (const pending of due) if (mayGoOn()) await this.fetch(pending);
    } catch (error) {
      this.pausedUntilMs = Date.now() + OUTAGE_PAUSE_MS;
      if (!isDeskError(error)) throw error;
    }
  }

  private async fetch({ id, context, attempts }: Pending): Promise<void> {
    const { account, source } = this.feed;
    const { writer } = this.store.db;
    // The next try is scheduled before this one, so that even a crash is followed by a wait.
    const waitMs = Math.min(RETRY_MS.first * 2 ** attempts, RETRY_MS.longest);
    const { numUpdatedRows } = await writer
      .updateTable("pending_details")
      .set({ attempts: attempts + 1, due_ms: Date.now() + waitMs })
      .where((row) => row.and({ id, account: account.name }))
      .executeTakeFirstOrThrow();
    // A poll has brought it meanwhile, or it is an imported test event whose id no provider has.
    if (numUpdatedRows === 0n || !isPlainId(id)) return;

    const payload = await source.readEvent(id, context, { background: true }).catch((error: unknown) => {
      if (OWN_FAILURES.some((code) => isDeskError(error, code))) return null;
      throw error;
    });
    const event = source.format.toEvent(payload, originOf(account, context));
    if (event?.row.id !== id) return;
    await this.store.add([event], { fetched: true, order: "oldest-first" });
    await writer
      .deleteFrom("pending_details")
      .where((row) => row.and({ id, account: account.name }))
      .execute();
  }
}
