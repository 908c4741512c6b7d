import { DeskError, isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { FeedStream } from "./feed-stream";

export const SCAN_LIMITS = {
  pagesPerFeed: 8,
  scanMs: 2500,
  /** How long rows that are ready wait for a silent source, and how long once one has already been given up on. */
  patienceMs: 4000,
  shortPatienceMs: 800,
};
export type ScanLimits = typeof SCAN_LIMITS;

/** Reads the streams side by side until `limit` events are certain to be the newest, or the scan's bounds are hit. */
export async function mergeNewest(
  streams: FeedStream[],
  limit: number,
  limits: ScanLimits,
): Promise<DeskEvent[]> {
  let stopAtMs = performance.now() + limits.scanMs;
  let patient = true;
  for (let round = 0; round < limits.pagesPerFeed; round++) {
    const behind = streams.filter(
      (stream) => stream.readable && countSince(streams, stream.frontierMs) < limit,
    );
    if (behind.length === 0 || (round > 0 && performance.now() > stopAtMs)) break;

    const othersAnswered = streams.some((stream) => !behind.includes(stream) && stream.matches.length > 0);
    const patienceMs = (stream: FeedStream) =>
      patient && !stream.wasFailing ? limits.patienceMs : limits.shortPatienceMs;
    if (await readRound(behind, limit, othersAnswered, patienceMs)) {
      patient = false;
      stopAtMs = performance.now() + limits.shortPatienceMs;
    }
  }
  return takeNewest(streams, limit);
}

function countSince(streams: FeedStream[], sinceMs: number): number {
  return streams.flatMap((stream) => stream.matches).filter(({ event }) => event.createdMs >= sinceMs).length;
}

/** One page from each stream. Resolves to whether any was given up on, which happens only if another has answered. */
async function readRound(
  streams: FeedStream[],
  wanted: number,
  othersAnswered: boolean,
  patienceMs: (stream: FeedStream) => number,
): Promise<boolean> {
  let onAnswer = () => {};
  const answered = new Promise<void>((resolve) => (othersAnswered ? resolve() : (onAnswer = resolve)));
  let gaveUp = false;

  const read = async (stream: FeedStream) => {
    let timer: NodeJS.Timeout | undefined;
    const waited = new Promise((resolve) => (timer = setTimeout(resolve, patienceMs(stream))));
    // The request runs on after we stop waiting, so "Try again" may find its answer in the cache.
    const tooLate = Promise.all([waited, answered]).then(
      () => new Promise<null>((done) => setImmediate(done, null)),
    );
    try {
      const page = await Promise.race([stream.fetch(wanted), tooLate]);
      if (page) {
        stream.absorb(page);
        onAnswer();
      } else {
        gaveUp = true;
        const { label } = stream.feed;
        stream.failure = new DeskError(
          "provider_timeout",
          `${label} is slow to answer. Try again in a moment.`,
        );
      }
    } catch (error) {
      if (!isDeskError(error) || error.code === "invalid_parameter") throw error;
      stream.failure = error;
    } finally {
      clearTimeout(timer);
    }
  };
  await Promise.all(streams.map(read));
  return gaveUp;
}

/** An event is taken only when no working stream could still hold a newer one. */
function takeNewest(streams: FeedStream[], limit: number): DeskEvent[] {
  const floorMs = Math.max(...streams.filter((stream) => stream.readable).map((stream) => stream.frontierMs));
  const headMs = (stream: FeedStream) => stream.matches[0]?.event.createdMs ?? -Infinity;
  const taken: DeskEvent[] = [];
  while (taken.length < limit && streams.length > 0) {
    const newest = streams.reduce((best, stream) => (headMs(stream) > headMs(best) ? stream : best));
    const match = headMs(newest) >= floorMs ? newest.matches.shift() : undefined;
    if (!match) break;
    taken.push(match.event);
  }
  return taken;
}
