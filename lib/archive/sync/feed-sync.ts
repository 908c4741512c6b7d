import PQueue from "p-queue";
import type { KeyGuard } from "@/lib/archive/accounts/key-guard";
import type { EventStore } from "@/lib/archive/write/store";
import { isDeskError, type DeskError } from "@/lib/model/desk-error";
import { failedNow } from "@/lib/providers/http/traffic";
import { DetailFetcher } from "./details";
import { hasFeedState, readFeedStates, saveFeedState, type FeedState } from "./feed-state";
import { LeaseLost, type HeldLease } from "./lease";
import { isDue, retryAfterMs } from "./schedule";
import { applySettings, beginWalk, stepWalk, type SyncedFeed } from "./walk";

/** What a feed is told each time that it is given the chance to sync. */
export interface SyncRound {
  held: HeldLease;
  /** How often to poll a feed that stands so. */
  everyMs(feed: SyncedFeed, state: FeedState): number;
  /** How many days back events are stored. Null for no limit. */
  storedDays: number | null;
  /** The number of the latest request to sync. */
  requests: number;
  holdsLease(): boolean;
  /** Logs a fault, and gives words for it that are safe to show. */
  report(error: unknown): DeskError;
}

/** The account was erased during a poll, whose idea of what is held is therefore wrong. */
class AccountErased extends Error {}

/** Keeps one account's source in step with its provider. */
export class FeedSync {
  // In memory, so that a restart tries at once whatever was put right.
  private readonly backoff = { failures: 0, untilMs: 0, requests: 0 };
  private readonly details: DetailFetcher;
  private readonly detailRuns = new PQueue({ concurrency: 1 });

  constructor(
    readonly feed: SyncedFeed,
    private readonly store: EventStore,
    private readonly guard?: KeyGuard,
  ) {
    this.details = new DetailFetcher(feed, store, guard);
  }

  async fetchDetails({ holdsLease }: SyncRound, requested = false): Promise<void> {
    await this.detailRuns.add(() => this.details.run(requested, holdsLease));
  }

  /** Walks the source's list if that is due. */
  async poll(round: SyncRound): Promise<void> {
    const { feed, store, backoff, guard } = this;
    const { account, source } = feed;
    const { held, requests } = round;
    if (Date.now() < backoff.untilMs && requests <= backoff.requests) return;

    let state = (await readFeedStates(store.db.read))(account.name, source.format.source);
    const save = async (next: FeedState) => {
      await held.write(async (tx) => {
        if (state.basis && !(await hasFeedState(tx, account.name, source.format.source)))
          throw new AccountErased();
        await saveFeedState(tx, account.name, source.format.source, next);
      });
      state = next;
    };
    const finish = async (walk: FeedState["walk"]) => {
      for (let rest = walk; rest; rest = state.walk) {
        await save(await stepWalk(state, rest, source, store));
        Object.assign(backoff, { failures: 0, untilMs: 0 });
      }
    };

    const { keyHash, mode } = account;
    const current = applySettings(state, { keyHash, mode, retentionDays: round.storedDays });
    const requested = requests > state.answered;
    if (current === state && !requested && !isDue(state, round.everyMs(feed, state), Date.now())) return;

    try {
      // Before the state takes on a new key, so that putting the old key back carries on where it left off.
      await guard?.check();
      if (current !== state) await save(current);
      // A walk that is taken up again began before the request, so it cannot answer that.
      const resumed = state.walk;
      await finish(resumed);
      if (requested || !resumed) await finish(beginWalk(state, source, requested));
      await guard?.learnId();
      if (requested) {
        await this.fetchDetails(round, true);
        await save({ ...state, answered: requests });
      }
    } catch (error) {
      if (error instanceof LeaseLost || error instanceof AccountErased || !round.holdsLease()) return;
      // Checking a refused key again costs no read, so it has no backoff and syncs as soon as the account is erased.
      const isRefused = isDeskError(error, "wrong_account");
      if (isRefused && state.error?.message === error.message && !requested) return;
      const failure = round.report(error);
      const untilMs = isRefused ? 0 : Date.now() + retryAfterMs(failure.code, backoff.failures);
      Object.assign(backoff, { failures: backoff.failures + 1, untilMs, requests });
      await save({
        ...state,
        error: failedNow(state, failure),
        answered: Math.max(requests, state.answered),
      }).catch((cause: unknown) => {
        if (!(cause instanceof AccountErased)) throw cause;
      });
    }
  }
}
