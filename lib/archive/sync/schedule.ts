import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import type { FeedState } from "./feed-state";

/** How often to poll while people are looking at or following a list, and how long after their last request that lasts. */
const INTERESTS = {
  looking: { everyMs: 30_000, lastsMs: MINUTE_MS },
  following: { everyMs: 5000, lastsMs: 15_000 },
};
export const UNWATCHED_EVERY_MS = 15 * MINUTE_MS;

export type Interest = keyof typeof INTERESTS;

// A list can show an event after newer ones, so each poll re-reads the recent past.
const OVERLAP_MS = { follow: 30_000, poll: 10 * MINUTE_MS, request: HOUR_MS };
/** The first poll of each hour and of each day reaches further back. docs/archive.md counts the cost. */
const SWEEPS = [
  { everyMs: HOUR_MS, overlapMs: 2 * HOUR_MS },
  { everyMs: DAY_MS, overlapMs: 3 * DAY_MS },
];

/** A refused key stays refused until a person acts, while a database is often back in seconds. */
const FIRST_RETRY_MS = new Map([
  ["provider_key_rejected", HOUR_MS],
  ["provider_permission", HOUR_MS],
  ["database_unavailable", 2000],
]);

export const LOOKING_EVERY_MS = INTERESTS.looking.everyMs;

export function pollEveryMs(lastShownMs: (interest: string) => number | null, nowMs: number): number {
  const present = Object.entries(INTERESTS).filter(
    ([interest, { lastsMs }]) => nowMs - (lastShownMs(interest) ?? -Infinity) <= lastsMs,
  );
  return Math.min(UNWATCHED_EVERY_MS, ...present.map(([, { everyMs }]) => everyMs));
}

export function isDue({ backfilled, walk, error, lastSuccessMs }: FeedState, everyMs: number, nowMs: number) {
  // With the budget overdrawn, only what is under way is finished.
  if (everyMs === Infinity) return !backfilled || walk !== null;
  // The distance counts in either direction. Otherwise, setting the clock back would pause the sync.
  return !backfilled || walk !== null || error !== null || Math.abs(nowMs - (lastSuccessMs ?? 0)) >= everyMs;
}

/** How far back the next walk must go. */
export function walkFromMs({ backfilled, lastSuccessMs }: FeedState, requested: boolean, nowMs: number) {
  if (!backfilled || lastSuccessMs === null) return 0;
  const sweeps = SWEEPS.filter(({ everyMs }) => floorTo(nowMs, everyMs) !== floorTo(lastSuccessMs, everyMs));
  // Someone who follows a list causes a poll every few seconds. Only the first of each minute needs the full overlap.
  const isQuick =
    Math.abs(nowMs - lastSuccessMs) < INTERESTS.looking.everyMs &&
    floorTo(nowMs, MINUTE_MS) === floorTo(lastSuccessMs, MINUTE_MS);
  const overlapMs = Math.max(
    OVERLAP_MS[requested ? "request" : isQuick ? "follow" : "poll"],
    ...sweeps.map((sweep) => sweep.overlapMs),
  );
  return Math.min(lastSuccessMs, nowMs) - overlapMs;
}

/**
 * The time from which a walk's events are news, which may raise alerts. To a poll all are, and to the first backfill none.
 * A later backfill, as after a change of key, also stands in for the poll that was next.
 */
export function newsFromMs({ backfilled, periods }: FeedState): number {
  return backfilled ? 0 : (periods.at(-1)?.toMs ?? Infinity) - OVERLAP_MS.poll;
}

export function retryAfterMs(code: string, earlierFailures: number): number {
  const firstMs = FIRST_RETRY_MS.get(code) ?? INTERESTS.looking.everyMs;
  return Math.min(firstMs * 2 ** earlierFailures, Math.max(firstMs, UNWATCHED_EVERY_MS));
}
