import { setTimeout as sleep } from "node:timers/promises";
import { joinPeriods, listFeedStates, saveFeedState, isReportFeed } from "@/lib/archive/sync/feed-state";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeyAt, sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { cutoffMs, isShorter, readSavedPolicy, storedDays } from "./policy";

// Small, with a pause after each, so that pages and webhooks get in between.
const BATCH = 200;
const PAUSE_MS = 5;

/**
 * Deletes the events older than so many days, and resolves to how many there were. It stops early if the saved policy
 * keeps more than that, as when another instance starts with the setting undone.
 */
export async function prune(db: Database, days: number): Promise<number> {
  const fromMs = cutoffMs(days);
  const ifAllowed = <Result>(work: (tx: Sql) => Promise<Result>) =>
    db.write(async (tx) => {
      const policy = await readSavedPolicy(tx);
      return policy && !isShorter(days, storedDays(policy)) ? work(tx) : null;
    });
  const removeBatch = async (tx: Sql) => {
    const old = await tx
      .selectFrom("events")
      .select(sortKeyText())
      .where("sort_key", "<", sortKeyAt(fromMs))
      .orderBy("sort_key")
      .limit(BATCH)
      .execute();
    return removeEvents(db, tx, toSortKeys(old));
  };

  // First, so that no period ever claims events that are gone.
  await ifAllowed((tx) => trimFeeds(tx, days, fromMs));
  for (let total = 0; ; await sleep(PAUSE_MS)) {
    const removed = (await ifAllowed(removeBatch)) ?? 0;
    total += removed;
    if (removed < BATCH) return total;
  }
}

/** Each feed also notes the shorter retention, so that a longer one later makes it backfill. */
async function trimFeeds(tx: Sql, days: number, fromMs: number): Promise<void> {
  for (const { account, source, state } of await listFeedStates(tx)) {
    if (isReportFeed(account)) continue;
    const { basis, periods } = state;
    await saveFeedState(tx, account, source, {
      ...state,
      basis: basis && isShorter(days, basis.retentionDays) ? { ...basis, retentionDays: days } : basis,
      periods: joinPeriods(periods, fromMs),
    });
  }
}
