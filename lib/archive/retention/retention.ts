import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import type { AuditAction } from "@/lib/model/team/audit";
import { plural } from "@/lib/model/text/plain-words";
import { HOUR_MS } from "@/lib/model/time/time-units";
import { deletionNotice, describeDeletion, eventsOlderThan, readPendingDeletion } from "./pending-deletion";
import { readLastPolicy, readPolicy, readSavedPolicy, savePolicy, storedDays, withSetting } from "./policy";
import { prune } from "./prune";

const PRUNE_EVERY_MS = HOUR_MS;

/** Where the retention tells of what it does. */
export interface RetentionLogs {
  audit(tx: Sql, action: AuditAction, subject: string): Promise<void>;
  log(message: string): void;
}

const spell = (days: number | null) => (days === null ? "no limit" : plural(days, "day"));

/** Applies the retention setting to the database. Only a server and `eventdesk prune` have one. */
export class Retention {
  private adopted = false;
  private nextPruneMs = -Infinity;

  constructor(
    private readonly db: Database,
    private readonly days: number | null,
    private readonly logs: RetentionLogs,
  ) {}

  /** How many days back events are stored now. The first call saves the setting, which may start a grace period. */
  async storedDays(): Promise<number | null> {
    if (!this.adopted) await this.adopt();
    return storedDays(await this.policy());
  }

  /** What to tell whoever starts the server. */
  async notices(): Promise<string[]> {
    const pending = await readPendingDeletion(this.db.read, await this.policy());
    return pending ? [deletionNotice(pending)] : [];
  }

  /** Hourly, and when a grace period ends. */
  async pruneIfDue(): Promise<void> {
    if (Date.now() < this.nextPruneMs) return;
    // Again, since an instance with another setting may have come and gone, and left its grace period running.
    const policy = await this.adopt();
    const endsMs = policy.grace?.endsMs ?? Infinity;
    const graceIsOver = Date.now() >= endsMs;
    const days = storedDays(policy);
    if (days !== null) {
      const removed = await prune(this.db, days);
      if (removed > 0) this.logs.log(`Deleted ${eventsOlderThan(removed, days)}.`);
      // The hourly trickle stays out of the audit log, which it would flood.
      if (graceIsOver) await this.endGrace(removed, days);
    }
    this.nextPruneMs = Math.min(Date.now() + PRUNE_EVERY_MS, graceIsOver ? Infinity : endsMs);
  }

  /** Skips the grace period. Resolves to how many events were deleted. */
  async pruneNow(): Promise<number> {
    const { db, days } = this;
    if (days === null) return 0;
    await db.write((tx) => savePolicy(tx, { days, grace: null }));
    const removed = await prune(db, days);
    await this.logs.audit(db.writer, "archive.pruned", eventsOlderThan(removed, days));
    return removed;
  }

  private policy() {
    return readPolicy(this.db.read, this.days);
  }

  private async adopt() {
    const { db, days, logs } = this;
    const saved = await readSavedPolicy(db.read);
    const policy =
      saved?.days === days
        ? saved
        : await db.write(async (tx) => {
            const last = await readLastPolicy(tx, days);
            const next = withSetting(last, days);
            await savePolicy(tx, next);
            if (next === last) return next;
            const pending = await readPendingDeletion(tx, next);
            const change = `From ${spell(last.days)} to ${spell(days)}.`;
            const subject = pending ? `${change} ${describeDeletion(pending)}` : change;
            await logs.audit(tx, "archive.retention_changed", subject);
            return next;
          });
    this.adopted = true;
    return policy;
  }

  private endGrace(removed: number, days: number): Promise<void> {
    return this.db.write(async (tx) => {
      const saved = await readSavedPolicy(tx);
      if (saved && storedDays(saved) === days) await savePolicy(tx, { ...saved, grace: null });
      if (removed > 0) await this.logs.audit(tx, "archive.pruned", eventsOlderThan(removed, days));
    });
  }
}
