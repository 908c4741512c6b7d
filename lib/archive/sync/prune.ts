import { setTimeout as sleep } from "node:timers/promises";
import { joinPeriods, saveFeedState, type FeedState } from "@/lib/archive/feed-state";
import { removePlaces } from "@/lib/archive/remove";
import type { EventStore } from "@/lib/archive/store";
import { placeAt, placeText, toPlaces } from "@/lib/db/place";
import { giveUpOldDetails } from "./details";
import type { Term } from "./lease";

// Small, with a pause after each, so that pages and webhooks get in between.
const BATCH = 200;
const PAUSE_MS = 5;

/** Removes what is older than the archive keeps. */
export async function prune({ db, keepsFromMs }: EventStore, term: Term): Promise<void> {
  await term.write(giveUpOldDetails);
  if (keepsFromMs === 0) return;

  // First, so that no period ever claims events that are gone.
  await term.write(async (tx) => {
    for (const { account, source, state } of await tx.selectFrom("feeds").selectAll().execute()) {
      const feed = JSON.parse(state) as FeedState;
      await saveFeedState(tx, account, source, { ...feed, periods: joinPeriods(feed.periods, keepsFromMs) });
    }
  });

  const removeBatch = () =>
    term.write(async (tx) => {
      const old = await tx
        .selectFrom("events")
        .select(placeText())
        .where("place", "<", placeAt(keepsFromMs))
        .orderBy("place")
        .limit(BATCH)
        .execute();
      return removePlaces(db, tx, toPlaces(old));
    });
  while ((await removeBatch()) === BATCH) await sleep(PAUSE_MS);
}
