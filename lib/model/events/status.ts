import { MINUTE_MS } from "@/lib/model/time/time-units";
import type { Mode } from "./event";

// Longer than the usual poll, so only a sync that has stopped or is short of reads reaches it.
export const STALE_AFTER_MS = 20 * MINUTE_MS;

/** Times are ISO 8601 in UTC. A `from` of null means as far back as the provider goes. */
interface HeldPeriod {
  from: string | null;
  to: string;
}

export interface Slowdown {
  /** To stay within the read budget, or because webhooks are seen to bring every event first. */
  cause: "budget" | "webhooks";
  /** Null while the budget is overdrawn, and polls wait until it no longer is. */
  everySeconds: number | null;
}

export interface SourceStatus {
  account: string;
  source: string;
  label: string;
  mode: Mode | null;
  lastSuccess: string | null;
  /** Set while the last attempt has failed. */
  error: { code: string; message: string; since: string } | null;
  /** Null with the archive off. `fraction` is null when the provider does not say how far back it goes. */
  backfill: { done: boolean; events: number; backTo: string | null; fraction: number | null } | null;
  /**
   * Requests to the provider: today (UTC) and in the last 30 days, or since the start with the archive off.
   * `allowance` is the least that the provider grants in 30 days for the payments held, to all of the account's sources.
   */
  reads: { today: number; last30Days: number; allowance: number | null };
  /** Read whole, oldest first. */
  periods: HeldPeriod[];
  /** Missed by us and since dropped by the provider. */
  gaps: { from: string; to: string }[];
  /** Entries that could not be read as events: the most that one pass met, and when one was last met. */
  malformed: { count: number; lastSeen: string } | null;
  lastWebhook: string | null;
  /** The reads in 30 days that sync may spend on all of the account's sources. Null for no limit. */
  readBudget: number | null;
  /** Set while it is polled less often than it otherwise would be. */
  slowed: Slowdown | null;
}

/** Events that a shortened retention has taken out of view. Undoing the setting before `deleteAt` brings them back. */
export interface PendingDeletion {
  events: number;
  deleteAt: string;
  retentionDays: number;
  /** Null if everything was kept. */
  formerRetentionDays: number | null;
}

/** An account whose key was removed, and whose events are still held. */
export interface FormerAccount {
  account: string;
  mode: Mode | null;
  events: number;
}

/** The answer of `GET /api/status` and `POST /api/sync`. */
export interface Status {
  demo: boolean;
  /** Why nothing can be stored just now, though reading works. */
  storageProblem: string | null;
  archive: boolean;
  /** This and the other facts of the archive are null when it is off. */
  database: "sqlite" | "postgres" | null;
  /** The oldest last success among the sources that work. Null until each has had one, and while none works. */
  syncedAt: string | null;
  /** Those within the retention. */
  events: { held: number; oldest: string | null; newest: string | null } | null;
  /** Notifications whose details are still to be fetched. */
  pendingDetails: number | null;
  /** Null keeps everything. */
  retentionDays: number | null;
  pendingDeletion: PendingDeletion | null;
  /** Set while rows, search words and counts are being derived again, from the newest event backwards. */
  rebuild: { fraction: number; doneBackTo: string | null } | null;
  formerAccounts: FormerAccount[];
  sources: SourceStatus[];
}
