// How often a feed is polled: as often as people want, unless that would waste the merchant's read allowance.
import type { Slowdown } from "@/lib/model/events/status";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { UNWATCHED_EVERY_MS } from "./schedule";

const PERIOD_MS = 30 * DAY_MS;
/** Shares of the budget: what comes back evenly over 30 days, and what may be spent ahead. The rest is a margin. */
const [STEADY, AHEAD] = [0.9, 0.08];
/** Once half of what may be spent ahead is gone, the other half is spread over about a working morning. */
const SPREAD_MS = 4 * HOUR_MS;
const SAVING_EVERY_MS = HOUR_MS;
const WITH_WEBHOOKS_EVERY_MS = 5 * MINUTE_MS;

/** An account's reads by sync, as a debt that is paid off as time passes. */
export interface Ledger {
  /** Reads in 30 days. */
  budget: number;
  owed: number;
  atMs: number;
}

export interface Pace {
  /** Infinity while the budget is overdrawn. */
  everyMs: number;
  /** Why it is slower than wanted. */
  cause: Slowdown["cause"] | null;
}

const readsPerMs = ({ budget }: Ledger) => (budget * STEADY) / PERIOD_MS;

/** The ledger as of now, after these reads. */
export function spend(ledger: Ledger, reads: number, nowMs: number): Ledger {
  const repaid = readsPerMs(ledger) * Math.max(0, nowMs - ledger.atMs);
  return { ...ledger, owed: Math.max(0, ledger.owed - repaid) + reads, atMs: nowMs };
}

/** Whether, for an hour or more, polls have found nothing that a webhook had not brought first. */
export function webhooksKeepUp(
  missedMs: number | null,
  lastWebhookMs: number | null,
  nowMs: number,
): boolean {
  if (missedMs === null || lastWebhookMs === null) return false;
  return lastWebhookMs > missedMs && nowMs - missedMs >= HOUR_MS && nowMs - lastWebhookMs < DAY_MS;
}

interface Circumstances {
  /** Null where the provider does not count reads. */
  ledger: Ledger | null;
  /** How many lists share the budget. */
  lists: number;
  hasWebhooks: boolean;
}

export function paceOf(wantedMs: number, { ledger, lists, hasWebhooks }: Circumstances, nowMs: number): Pace {
  const isWatched = wantedMs < UNWATCHED_EVERY_MS;
  const byBudget = ledger ? affordableEveryMs(spend(ledger, 0, nowMs), lists, isWatched) : 0;
  const byWebhooks = hasWebhooks ? WITH_WEBHOOKS_EVERY_MS : 0;
  const everyMs = Math.max(wantedMs, byBudget, byWebhooks);
  return { everyMs, cause: everyMs === wantedMs ? null : everyMs === byWebhooks ? "webhooks" : "budget" };
}

function affordableEveryMs(ledger: Ledger, lists: number, isWatched: boolean): number {
  const ahead = ledger.budget * AHEAD;
  const left = ahead - ledger.owed;
  if (left >= ahead / 2) return 0;
  if (left < 0) return Infinity;
  const everyMs = lists / (readsPerMs(ledger) + left / SPREAD_MS);
  // While nobody looks, reads are saved for when somebody does.
  return isWatched ? everyMs : Math.max(everyMs, SAVING_EVERY_MS);
}
