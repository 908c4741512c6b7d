import { DAY_MS, HOUR_MS, MINUTE_MS } from "./time-units";
import { zoneOffsetMs } from "./time-zone";

/** Equal stretches of time, oldest first. The first and last can reach past the range that was asked for. */
export interface Buckets {
  startMs: number;
  stepMs: number;
  count: number;
}

const MOST_BUCKETS = 96;
const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 7, 14, 30, 90, 365, 730, 1825].map((days) => days * DAY_MS),
];

/**
 * The finest round buckets that cover the range. Counts are kept by the hour and the UTC day, so buckets start on the
 * hour nearest to the zone's own, and those of several days at midnight UTC.
 */
export function chooseBuckets(fromMs: number, toMs: number, zone: string, finestMs = MINUTE_MS): Buckets {
  const stepMs = Math.max(finestMs, roundStepMs(toMs - fromMs, MOST_BUCKETS));
  const offsetMs = stepMs > DAY_MS ? 0 : Math.round(zoneOffsetMs(zone, toMs) / HOUR_MS) * HOUR_MS;
  const startMs = floorTo(fromMs + offsetMs, Math.min(stepMs, DAY_MS)) - offsetMs;
  return { startMs, stepMs, count: Math.max(1, Math.ceil((toMs - startMs) / stepMs)) };
}

/** The shortest round length of time that covers a span in at most this many steps. */
export function roundStepMs(spanMs: number, most: number): number {
  return STEPS_MS.find((stepMs) => spanMs / stepMs <= most) ?? 3650 * DAY_MS;
}

export function floorTo(ms: number, stepMs: number): number {
  return Math.floor(ms / stepMs) * stepMs;
}

/** One sum for each bucket. */
export function sumByBucket<Item extends { slotMs: number }>(
  { startMs, stepMs, count }: Buckets,
  items: Iterable<Item>,
  valueOf: (item: Item) => number,
): number[] {
  const sums = new Array<number>(count).fill(0);
  for (const item of items) {
    const index = Math.min(count - 1, Math.max(0, Math.floor((item.slotMs - startMs) / stepMs)));
    sums[index] = (sums[index] ?? 0) + valueOf(item);
  }
  return sums;
}
