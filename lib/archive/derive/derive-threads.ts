import { availableParallelism } from "node:os";
import { threadFile, threadPool } from "@/lib/archive/threads";
import * as jobs from "./derive-thread";

type Jobs = typeof jobs;

/** One thread can write what three derive. */
const THREADS = Math.min(availableParallelism(), 3);
/** Less than this is derived before a thread would have started. */
const WORTH_THREADS_BYTES = 2 * 2 ** 20;

/** Derives in other threads while this one writes. */
export class DeriveThreads {
  private pool: ReturnType<typeof threadPool> | null = null;
  private bytes = 0;

  constructor(
    private readonly maxThreads = THREADS,
    private readonly file = threadFile("derive-thread"),
  ) {}

  /** `bytes` is how much JSON the input holds. */
  async run<Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    bytes: number,
  ): Promise<ReturnType<Jobs[Name]>> {
    const { file, maxThreads } = this;
    this.bytes += bytes;
    if (!file || this.bytes < WORTH_THREADS_BYTES) return (jobs[name] as (input: unknown) => never)(input);
    // Tasks are handed over at once, since this thread cannot hand out any while SQLite writes.
    this.pool ??= threadPool(file, { maxThreads, concurrentTasksPerWorker: 100 });
    return this.pool.run(input, { name });
  }

  /** Frees the threads' memory. They start again if they are needed. */
  async close(): Promise<void> {
    const { pool } = this;
    [this.pool, this.bytes] = [null, 0];
    await pool?.close();
  }
}
