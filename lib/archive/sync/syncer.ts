import { setTimeout as sleep } from "node:timers/promises";
import type { KeyGuard } from "@/lib/archive/accounts/key-guard";
import type { Retention } from "@/lib/archive/retention/retention";
import type { EventStore } from "@/lib/archive/write/store";
import { DeskError } from "@/lib/model/desk-error";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import type { Account } from "@/lib/providers/provider";
import { countPendingDetails, giveUpOldDetails } from "./details";
import { NEVER_SYNCED, readFeedStates, type FeedState } from "./feed-state";
import { FeedSync, type SyncRound } from "./feed-sync";
import { Lease, LeaseLost, type HeldLease } from "./lease";
import { paceOf, webhooksKeepUp, type Pace } from "./pace";
import type { ReadBudgets } from "./read-budgets";
import { saveReads } from "./reads";
import { LOOKING_EVERY_MS, pollEveryMs, type Interest } from "./schedule";
import { Signals, webhookSignal } from "./signals";
import { feedsOf, type SyncedFeed } from "./walk";

const TICK_MS = 1000;
const WAITING_TICK_MS = 50;
const TIDY_EVERY_MS = HOUR_MS;
/** A visitor to an archive that is more than `behindMs` old waits up to `waitMs` for a poll. */
const ARRIVAL = { behindMs: MINUTE_MS, waitMs: 1500 };
// Longer than it takes another instance to get the lease and read the slowest page.
const STALLED_AFTER_MS = 2 * MINUTE_MS;

/** What protects stored events and the read allowance. A sync that stores none, as with the archive off, has no need of it. */
interface Safeguards {
  retention: Retention;
  budgets: ReadBudgets;
  /** By account name. */
  guards: Map<string, KeyGuard>;
}

/**
 * Runs in every serving instance, and syncs in the one that holds the lease. Each tick does whatever is due by the
 * clock and the database, so a tick that fails needs no repair but the next.
 */
export class Syncer {
  readonly signals: Signals;
  private readonly lease: Lease;
  private readonly feeds: SyncedFeed[];
  private readonly workers: FeedSync[];
  private readonly jobs = new Map<string, Promise<void>>();
  private timer: NodeJS.Timeout | null = null;
  private stopped = false;
  private held: HeldLease | null = null;
  /** As of the last tick. */
  private states: FeedState[] = [];
  private storedDays: number | null = null;
  private tidiedMs = -Infinity;
  private arrival = { atMs: -Infinity, caughtUp: Promise.resolve() };

  constructor(
    private readonly store: EventStore,
    accounts: Account[],
    private readonly report: SyncRound["report"],
    private readonly safeguards?: Safeguards,
  ) {
    this.signals = new Signals(store.db);
    this.lease = new Lease(store.db);
    this.feeds = feedsOf(accounts);
    this.workers = this.feeds.map(
      (feed) => new FeedSync(feed, store, safeguards?.guards.get(feed.account.name)),
    );
  }

  /** Resolves once it knows where the sync stands. */
  async start(): Promise<void> {
    this.timer = setInterval(() => void this.tick(), TICK_MS).unref();
    void this.tick();
    await this.jobs.get("refresh");
  }

  /** Hands the lease on. A page that is being read is dropped, and read again by whoever syncs next. */
  async stop(): Promise<void> {
    this.stopped = true;
    if (this.timer) clearInterval(this.timer);
    await Promise.all([this.jobs.get("refresh"), this.jobs.get("share"), this.jobs.get("settle")]);
    const wasSyncing = this.held !== null;
    this.held = null;
    await this.run("stop", async () => {
      if (wasSyncing) await this.safeguards?.budgets.settle();
      await this.lease.release();
      await this.share(0);
    });
  }

  /** Starts whatever is due and not yet running. Resolves when all of it is done, and never rejects. */
  async tick(): Promise<void> {
    if (this.stopped) return;
    await this.run("refresh", () => this.refresh());
    if (this.stopped) return;
    const { held, signals } = this;
    const shared = this.run("share", () => this.share());
    if (!held) return shared;

    const round: SyncRound = {
      held,
      everyMs: (feed, state) => this.paceOf(feed, state).everyMs,
      storedDays: this.storedDays,
      requests: signals.requests,
      holdsLease: () => this.held !== null,
      report: this.report,
    };
    await Promise.all([
      shared,
      this.run("prune", async () => this.safeguards?.retention.pruneIfDue()),
      this.run("tidy", () => this.tidyIfDue(held)),
      this.run("settle", async () => this.safeguards?.budgets.settle()),
      ...this.workers.flatMap((worker, index) => [
        this.run(`poll ${index}`, () => worker.poll(round)),
        this.run(`details ${index}`, async () => {
          if (round.everyMs(worker.feed, NEVER_SYNCED) < Infinity) await worker.fetchDetails(round);
        }),
      ]),
    ]);
  }

  /** How often a feed is polled just now, or would be if that interval were wanted. */
  paceOf({ account, source }: SyncedFeed, { missedMs }: FeedState, wantedMs?: number): Pace {
    const { signals, safeguards } = this;
    const nowMs = Date.now();
    const lastWebhookMs = signals.lastMs(webhookSignal(account.name, source.format.source));
    const circumstances = {
      ledger: safeguards?.budgets.of(account) ?? null,
      lists: account.sources.length,
      hasWebhooks: webhooksKeepUp(missedMs, lastWebhookMs, nowMs),
    };
    return paceOf(
      wantedMs ?? pollEveryMs((interest) => signals.lastMs(interest), nowMs),
      circumstances,
      nowMs,
    );
  }

  /** Notes that someone is looking or following, which makes polls more frequent. It does not wait for the database. */
  notice(interest: Interest): void {
    this.signals.mark(interest);
  }

  /** Notes that someone is looking. The first to come after a quiet spell wait briefly for the archive to catch up. */
  arrive(): Promise<void> {
    this.notice("looking");
    if (Date.now() - this.arrival.atMs > ARRIVAL.behindMs && this.isBehind()) {
      const giveUpAtMs = performance.now() + ARRIVAL.waitMs;
      const caughtUp = this.tickUntil(() => !this.isBehind() || performance.now() > giveUpAtMs);
      this.arrival = { atMs: Date.now(), caughtUp };
    }
    return this.arrival.caughtUp;
  }

  /** Resolves once every source has been tried in a run that began after this call, on whichever instance. */
  async catchUp(): Promise<void> {
    const request = await this.signals.request();
    let progress = { seen: "", atMs: Date.now() };
    await this.tickUntil(async () => {
      const states = await this.readStates();
      if (states.every(({ answered }) => answered >= request)) return true;

      const waitingFor = states.filter(({ answered }) => answered < request);
      const seen = JSON.stringify([waitingFor, await countPendingDetails(this.store.db.read)]);
      if (seen !== progress.seen) progress = { seen, atMs: Date.now() };
      if (!this.stopped && Date.now() - progress.atMs < STALLED_AFTER_MS) return false;
      throw new DeskError(
        "sync_stalled",
        "The sync stopped before it had caught up. Try again. If it lasts, check that every instance has the same keys.",
      );
    });
  }

  private async tickUntil(isDone: () => boolean | Promise<boolean>): Promise<void> {
    do {
      void this.tick();
      await sleep(WAITING_TICK_MS);
    } while (!(await isDone()));
  }

  private isBehind(): boolean {
    return this.feeds.some((feed, index) => {
      const state = this.states[index] ?? NEVER_SYNCED;
      // Nobody waits for a poll that is not going to come.
      const behindMs = Math.max(ARRIVAL.behindMs, this.paceOf(feed, state, LOOKING_EVERY_MS).everyMs);
      return state.backfilled && !state.error && Date.now() - (state.lastSuccessMs ?? 0) > behindMs;
    });
  }

  private async refresh(): Promise<void> {
    [this.states] = await Promise.all([
      this.readStates(),
      this.signals.read(),
      this.safeguards?.budgets.read(),
    ]);
    this.storedDays = (await this.safeguards?.retention.storedDays()) ?? null;
    this.held = await this.lease.claim();
  }

  private async readStates(): Promise<FeedState[]> {
    const stateOf = await readFeedStates(this.store.db.read);
    return this.feeds.map(({ account, source }) => stateOf(account.name, source.format.source));
  }

  private async share(everyMs?: number): Promise<void> {
    await this.signals.share(everyMs);
    await saveReads(this.store.db.writer, this.feeds);
  }

  private async tidyIfDue(held: HeldLease): Promise<void> {
    if (Date.now() - this.tidiedMs < TIDY_EVERY_MS) return;
    await held.write(giveUpOldDetails);
    this.tidiedMs = Date.now();
  }

  /** Starts a job, unless one of this name is still running. Either way, resolves when that has ended. */
  private run(name: string, work: () => Promise<void>): Promise<void> {
    const job =
      this.jobs.get(name) ??
      work()
        .catch((error: unknown) => void (error instanceof LeaseLost || this.stopped || this.report(error)))
        .finally(() => this.jobs.delete(name));
    this.jobs.set(name, job);
    return job;
  }
}
