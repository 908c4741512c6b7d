import type { ReadableDatabase } from "@/lib/db/database";
import type { EventFilter } from "@/lib/model/search/filter";
import { JOBS, type JobContext } from "./jobs";

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = (typeof JOBS)[Name] extends (
  job: JobContext,
  filter: EventFilter,
  ...more: infer More
) => unknown
  ? [filter: EventFilter, ...more: More]
  : never;
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

/** Where the jobs of `jobs.ts` run. */
export interface Searches {
  run<Name extends JobName>(name: Name, ...input: JobInput<Name>): Promise<JobResult<Name>>;
  /** The searches that this work starts are given up when the signal is aborted. */
  whileWanted<Result>(signal: AbortSignal, work: () => Result): Result;
  close(): Promise<void>;
}

export function runJob<Name extends JobName>(context: JobContext, name: Name, input: JobInput<Name>) {
  const job = JOBS[name] as (context: JobContext, ...input: unknown[]) => Promise<unknown>;
  return job(context, ...input) as Promise<JobResult<Name>>;
}

export function searchesOnThisThread(db: ReadableDatabase): Searches {
  return {
    run: (name, ...input) => runJob({ db, isWanted: () => true }, name, input),
    whileWanted: (_signal, work) => work(),
    close: async () => {},
  };
}
