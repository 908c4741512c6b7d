import PQueue from "p-queue";
import type { EventStore } from "@/lib/archive/write/store";
import type { DeskError } from "@/lib/model/desk-error";
import { failedNow } from "@/lib/providers/http/traffic";
import { DetailFetcher } from "./details";
import { readFeedStates, saveFeedState, type FeedState } from "./feed-state";
import { LeaseLost, type HeldLease } from "./lease";
import { isDue, retryAfterMs } from "./schedule";
import { beginWalk, stepWalk, underSettings, type SyncedFeed } from "./walk";

/** What a feed is told each time that it is given the chance to sync. */
export interface SyncRound {
  held: HeldLease;
  everyMs: number;
  /** The number of the latest request to sync. */
  requests: number;
  holdsLease(): boolean;
  /** Logs a fault, and gives words for it that are safe to show. */
  report(error: unknown): DeskError;
}

/** Keeps one account's source in step with its provider. */
export class FeedSync {
  // In memory, so that a restart tries at once whatever was put right.
  private readonly backoff = { failures: 0, untilMs: 0, requests: 0 };
  private readonly details: DetailFetcher;
  private readonly detailRuns = new PQueue({ concurrency: 1 });

  constructor(
    private readonly feed: SyncedFeed,
    private readonly store: EventStore,
  ) {
    this.details = new DetailFetcher(feed, store);
  }

  async fetchDetails({ holdsLease }: SyncRound, requested = false): Promise<void> {
    await this.detailRuns.add(() => this.details.run(requested, holdsLease));
  }

  /** Walks the source's list if that is due. */
  async poll(round: SyncRound): Promise<void> {
    const { feed, store, backoff } = this;
    const { account, source } = feed;
    const { held, requests } = round;
    if (Date.now() < backoff.untilMs && requests <= backoff.requests) return;

    let state = (await readFeedStates(store.db.read))(account.name, source.format.source);
    const save = async (next: FeedState) => {
      await held.write((tx) => saveFeedState(tx, account.name, source.format.source, next));
      state = next;
    };
    const finish = async (walk: FeedState["walk"]) => {
      for (let rest = walk; rest; rest = state.walk) {
        await save(await stepWalk(state, rest, source, store));
        Object.assign(backoff, { failures: 0, untilMs: 0 });
      }
    };

    const adopted = underSettings(state, account, store);
    if (adopted !== state) await save(adopted);
    const requested = requests > state.answered;
    if (!requested && !isDue(state, round.everyMs, Date.now())) return;

    try {
      // A walk that is taken up again began before the request, so it cannot answer that.
      const resumed = state.walk;
      await finish(resumed);
      if (requested || !resumed) await finish(beginWalk(state, source, store, requested));
      if (requested) {
        await this.fetchDetails(round, true);
        await save({ ...state, answered: requests });
      }
    } catch (error) {
      if (error instanceof LeaseLost || !round.holdsLease()) return;
      const failure = round.report(error);
      const untilMs = Date.now() + retryAfterMs(failure.code, backoff.failures);
      Object.assign(backoff, { failures: backoff.failures + 1, untilMs, requests });
      await save({
        ...state,
        error: failedNow(state, failure),
        answered: Math.max(requests, state.answered),
      });
    }
  }
}
