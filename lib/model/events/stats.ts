import { sum } from "es-toolkit";
import type { EventFilter } from "@/lib/model/search/filter";
import { chooseBuckets, floorTo, sumByBucket, type Buckets } from "@/lib/model/time/histogram";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import type { EventRow } from "./event";
import type { Warning } from "./reader";

export interface EventStats {
  total: number;
  failures: number;
  buckets: Buckets;
  /** One entry for each bucket. `count` includes the failures. */
  histogram: { start: string; count: number; failures: number }[];
  /** Each of these is most frequent first. */
  types: { type: string; count: number }[];
  sources: { source: string; count: number }[];
  accounts: { account: string; count: number }[];
  /** False when there were too many matches to count them all, or when a warning says that some are missing. */
  complete: boolean;
  /** When counting stopped early: the counts hold only matches newer than this. */
  countedBackTo: string | null;
  warnings: Warning[];
  servedBy: "live" | "archive";
}

export interface EventSlot {
  slotMs: number;
  events: number;
  failures: number;
}

interface KindCount {
  account: string;
  source: string;
  type: string;
  events: number;
}

/** The buckets of a chart of this filter. Without a start of its own, it starts at the earliest match. */
export function bucketsFor(
  { fromMs, toMs, zone }: EventFilter,
  earliestMs: number | null,
  finestMs = MINUTE_MS,
): Buckets {
  const endMs = Math.min(toMs ?? Infinity, Date.now());
  const startMs = fromMs ?? Math.min(earliestMs ?? Infinity, endMs - DAY_MS);
  return chooseBuckets(Math.min(startMs, endMs), endMs, zone, finestMs);
}

export function earliestOf(slots: Iterable<{ slotMs: number }>): number | null {
  let earliestMs: number | null = null;
  for (const { slotMs } of slots) earliestMs = Math.min(earliestMs ?? Infinity, slotMs);
  return earliestMs;
}

export function toCounts(kinds: KindCount[], slots: EventSlot[], buckets: Buckets) {
  const counts = sumByBucket(buckets, slots, (slot) => slot.events);
  const failures = sumByBucket(buckets, slots, (slot) => slot.failures);
  const countBy = (field: "type" | "source" | "account") => {
    const sums = new Map<string, number>();
    for (const kind of kinds)
      if (kind.events) sums.set(kind[field], (sums.get(kind[field]) ?? 0) + kind.events);
    return [...sums].sort(([nameA, a], [nameB, b]) => b - a || (nameA < nameB ? -1 : 1));
  };
  return {
    total: sum(counts),
    failures: sum(failures),
    buckets,
    histogram: counts.map((count, index) => ({
      start: new Date(buckets.startMs + index * buckets.stepMs).toISOString(),
      count,
      failures: failures[index] ?? 0,
    })),
    types: countBy("type").map(([type, count]) => ({ type, count })),
    sources: countBy("source").map(([source, count]) => ({ source, count })),
    accounts: countBy("account").map(([account, count]) => ({ account, count })),
  };
}

export type TalliedEvent = Pick<EventRow, "account" | "source" | "type" | "created" | "tone">;

/** Counts matches one by one, for filters that no stored count answers. */
export class EventTally {
  private readonly kindsByKey = new Map<string, KindCount>();
  private readonly slotsByTime = new Map<number, EventSlot>();

  static of(rows: TalliedEvent[]): EventTally {
    const tally = new EventTally();
    for (const row of rows) tally.add(row, Date.parse(row.created), row.tone === "failure");
    return tally;
  }

  get kinds(): KindCount[] {
    return [...this.kindsByKey.values()];
  }

  get slots(): EventSlot[] {
    return [...this.slotsByTime.values()];
  }

  add({ account, source, type }: Omit<KindCount, "events">, createdMs: number, failed: boolean): void {
    const key = `${account} ${source} ${type}`;
    const kind = this.kindsByKey.get(key) ?? { account, source, type, events: 0 };
    kind.events++;
    this.kindsByKey.set(key, kind);

    const slotMs = floorTo(createdMs, MINUTE_MS);
    const slot = this.slotsByTime.get(slotMs) ?? { slotMs, events: 0, failures: 0 };
    slot.events++;
    slot.failures += Number(failed);
    this.slotsByTime.set(slotMs, slot);
  }

  counts(filter: EventFilter) {
    const { kinds, slots } = this;
    return toCounts(kinds, slots, bucketsFor(filter, earliestOf(slots)));
  }
}
