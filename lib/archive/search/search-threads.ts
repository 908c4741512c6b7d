import { AsyncLocalStorage } from "node:async_hooks";
import { availableParallelism } from "node:os";
import { clamp } from "es-toolkit";
import PQueue from "p-queue";
import { threadFile, threadPool } from "@/lib/archive/threads";
import type { Database } from "@/lib/db/database";
import { DeskError } from "@/lib/model/desk-error";
import type { SearchOutcome, SearchTask } from "./search-thread";
import {
  runJob,
  searchesOnThisThread,
  type JobInput,
  type JobName,
  type JobResult,
  type Searches,
} from "./searches";
import { choosesWholeKinds, mayBeSlow } from "./selection";

const LIMITS = {
  threads: clamp(availableParallelism(), 3, 6),
  /** For a search and its wait for a thread together. */
  deadlineMs: 20_000,
};

export function openSearches(db: Database): Searches {
  const file = threadFile("search-thread");
  return file ? new SearchThreads(db, file) : searchesOnThisThread(db);
}

/**
 * Runs searches in other threads, so that nobody waits for another's. There are three lanes, each inside the last: any
 * job, then counts, then searches that may take seconds. Each lane is a thread narrower, so slow work never fills it.
 */
export class SearchThreads implements Searches {
  private readonly caller = new AsyncLocalStorage<AbortSignal>();
  private readonly pool: ReturnType<typeof threadPool>;
  private readonly lanes: Record<"any" | "counts" | "slow", PQueue>;
  private readonly running = new Set<Uint8Array>();

  constructor(
    private readonly db: Database,
    file: string,
    private readonly limits = LIMITS,
  ) {
    const { threads } = limits;
    const lane = (concurrency: number) => new PQueue({ concurrency });
    this.pool = threadPool(file, { maxThreads: threads });
    this.lanes = { any: lane(threads), counts: lane(threads - 1), slow: lane(threads - 2) };
  }

  whileWanted<Result>(signal: AbortSignal, work: () => Result): Result {
    return this.caller.run(signal, work);
  }

  async run<Name extends JobName>(name: Name, ...input: JobInput<Name>): Promise<JobResult<Name>> {
    const { db, lanes } = this;
    const [filter] = input;
    const caller = this.caller.getStore();
    const isQuickPage = name === "findMatches" && !mayBeSlow(filter);
    // A B-tree gives a page at once, and PostgreSQL does its searching in another process anyway.
    if (isQuickPage && (choosesWholeKinds(filter) || db.dialect === "postgres"))
      return runJob({ db, isWanted: () => !caller?.aborted }, name, input);

    const own = isQuickPage
      ? [lanes.any]
      : [...(mayBeSlow(filter) ? [lanes.slow] : []), lanes.counts, lanes.any];
    const givenUp = new Uint8Array(new SharedArrayBuffer(1));
    const { dialect, location } = db;
    const task: SearchTask<Name> = {
      dialect,
      location,
      name,
      input,
      givenUp,
      timeoutMs: this.limits.deadlineMs,
    };
    return (await this.untilGivenUp(this.through(own, task), givenUp, caller)) as JobResult<Name>;
  }

  /** Waits for the statements under way, since stopping a thread inside SQLite can end the process. */
  async close(): Promise<void> {
    for (const givenUp of this.running) Atomics.store(givenUp, 0, 1);
    for (const lane of Object.values(this.lanes).reverse()) await lane.onIdle();
    await this.pool.destroy();
  }

  private async through([lane, ...wider]: PQueue[], task: Pick<SearchTask, "givenUp">): Promise<unknown> {
    if (Atomics.load(task.givenUp, 0)) throw tooSlow();
    if (lane) return lane.add(() => this.through(wider, task));
    const outcome = (await this.pool.run(task)) as SearchOutcome;
    if ("error" in outcome) throw Object.assign(outcome.error, outcome.details);
    return outcome.result;
  }

  /** A job that is given up keeps its place in the lanes until its thread has noticed. */
  private untilGivenUp(job: Promise<unknown>, givenUp: Uint8Array, caller?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const giveUp = (error: DeskError) => (Atomics.store(givenUp, 0, 1), reject(error));
      const onGone = () => giveUp(new DeskError("caller_gone", "The search was cancelled."));
      const deadline = setTimeout(() => giveUp(tooSlow()), this.limits.deadlineMs);
      if (caller?.aborted) onGone();
      caller?.addEventListener("abort", onGone);
      this.running.add(givenUp);
      void job.then(resolve, reject).finally(() => {
        clearTimeout(deadline);
        caller?.removeEventListener("abort", onGone);
        this.running.delete(givenUp);
      });
    });
  }
}

function tooSlow(): DeskError {
  return new DeskError(
    "search_too_slow",
    "This search took too long and was stopped. Try again with whole words, or with more letters before a *.",
  );
}
