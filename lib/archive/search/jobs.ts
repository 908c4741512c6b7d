// The reads whose time grows with the archive. What they take and give can be sent between threads.
import { readKinds } from "@/lib/archive/derive/kinds";
import type { ReadableDatabase } from "@/lib/db/database";
import { msOf, sortKeyMs, sortKeysBetween, type SortKeyRange } from "@/lib/db/sort-key";
import { EventTally, type TalliedEvent } from "@/lib/model/events/stats";
import { isPath } from "@/lib/model/fields/fields";
import { ValueTally } from "@/lib/model/fields/top-values";
import type { EventFilter } from "@/lib/model/search/filter";
import { countValuesByDay } from "./daily-values";
import { fieldReaders, scanMatches } from "./matches";

/** A page whose matches are far apart ends after this long, and says how far back it has looked. */
const PAGE_MS = 1000;
const COUNTING_MS = 2000;

export interface JobContext {
  db: ReadableDatabase;
  /** False once nobody waits for the answer. */
  isWanted(): boolean;
}

export const JOBS = { findMatches, countMatches, countValues };

/** The newest matches, and the sort key under which it has not looked, or null. */
async function findMatches(job: JobContext, filter: EventFilter, range: SortKeyRange, limit: number) {
  const sortKeys: bigint[] = [];
  const unreadBelow = await scanMatches(job.db, filter, range, {
    limit,
    mayGoOn: within(PAGE_MS, job),
    onMatches: (found) => void sortKeys.push(...found),
  });
  return { sortKeys, unreadBelow };
}

/** `unstored` are further matches to count in. */
async function countMatches(job: JobContext, filter: EventFilter, unstored: TalliedEvent[]) {
  const { db } = job;
  const tally = EventTally.of(unstored);
  const kindById = new Map((await readKinds(db.read)).map((kind) => [kind.id, kind]));
  const countedBackTo = await scanForCounting(job, filter, async (sortKeys) => {
    const matches = await db.read
      .selectFrom("event_rows")
      .select(["kind", "failed", sortKeyMs.as("ms")])
      .where("sort_key", "in", db.integers(sortKeys))
      .execute();
    for (const { kind, ms, failed } of matches) {
      const known = kindById.get(kind);
      if (known) tally.add(known, ms, failed === 1);
    }
  });
  return { ...tally.counts(filter), countedBackTo };
}

/** `unstored` has the values of further matches to count in. */
async function countValues(job: JobContext, filter: EventFilter, field: string, unstored: string[][]) {
  const tally = new ValueTally(field);
  for (const values of unstored) tally.add(values);
  const count = async (sortKeys: bigint[]) => {
    for (const { valuesOf } of await fieldReaders(job.db, sortKeys, [field])) tally.add(valuesOf(field));
  };
  const looseEnds = await countValuesByDay(job.db, filter, tally);
  // They are under a day each, and stopping in one would leave a hole among the days that are counted.
  for (const { fromMs, toMs } of looseEnds ?? []) {
    const scan = { limit: Infinity, mayGoOn: job.isWanted, onMatches: count };
    await scanMatches(job.db, filter, sortKeysBetween(fromMs, toMs), scan);
  }
  const countedBackTo = looseEnds ? null : await scanForCounting(job, filter, count, isPath(field));
  return { ...tally.result(), countedBackTo };
}

/** Resolves to the time that it had come back to when its own ran out, or to null. */
async function scanForCounting(
  job: JobContext,
  filter: EventFilter,
  onMatches: (sortKeys: bigint[]) => Promise<void>,
  readsPayloads = false,
) {
  const range = sortKeysBetween(filter.fromMs, filter.toMs);
  const scan = { limit: Infinity, mayGoOn: within(COUNTING_MS, job), onMatches, readsPayloads };
  const unreadBelow = await scanMatches(job.db, filter, range, scan);
  return unreadBelow === null ? null : new Date(msOf(unreadBelow)).toISOString();
}

function within(budgetMs: number, { isWanted }: JobContext): () => boolean {
  const stopAtMs = performance.now() + budgetMs;
  return () => isWanted() && performance.now() <= stopAtMs;
}
