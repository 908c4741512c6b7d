import { setTimeout as sleep } from "node:timers/promises";
import { removeEvents } from "@/lib/archive/write/remove";
import type { EventStore } from "@/lib/archive/write/store";
import { sortKeyAt, sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import { giveUpOldDetails } from "./details";
import { joinPeriods, saveFeedState, type FeedState } from "./feed-state";
import type { HeldLease } from "./lease";

// Small, with a pause after each, so that pages and webhooks get in between.
const BATCH = 200;
const PAUSE_MS = 5;

/** Removes what is older than the archive keeps. */
export async function prune({ db, keepsFromMs }: EventStore, held: HeldLease): Promise<void> {
  await held.write(giveUpOldDetails);
  if (keepsFromMs === 0) return;

  // First, so that no period ever claims events that are gone.
  await held.write(async (tx) => {
    for (const { account, source, state } of await tx.selectFrom("feeds").selectAll().execute()) {
      const feed = JSON.parse(state) as FeedState;
      await saveFeedState(tx, account, source, { ...feed, periods: joinPeriods(feed.periods, keepsFromMs) });
    }
  });

  const removeBatch = () =>
    held.write(async (tx) => {
      const old = await tx
        .selectFrom("events")
        .select(sortKeyText())
        .where("sort_key", "<", sortKeyAt(keepsFromMs))
        .orderBy("sort_key")
        .limit(BATCH)
        .execute();
      return removeEvents(db, tx, toSortKeys(old));
    });
  while ((await removeBatch()) === BATCH) await sleep(PAUSE_MS);
}
