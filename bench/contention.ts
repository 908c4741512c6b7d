// How a first page fares while the server is busy with something else.
import { setTimeout as sleep } from "node:timers/promises";
import type { Installation } from "./installation";
import { download, inMs, percentile, timeMs, type Result } from "./measure";

const HEAVY_SEARCH = "c* p* r* e* i* s*";
const PAUSE_MS = 50;

async function firstPageP95Ms({ app }: Installation, work: Promise<unknown>): Promise<number> {
  let running = true;
  const stop = () => (running = false);
  work.then(stop, stop);
  const times: number[] = [];
  while (running) {
    times.push(await timeMs(() => download(`${app.url}/api/events`)));
    await sleep(PAUSE_MS);
  }
  await work;
  return percentile(times, 0.95);
}

export async function firstPageDuring(
  what: string,
  site: Installation,
  work: Promise<unknown>,
  idleMs: number,
) {
  return inMs(
    `First page during ${what} (95th percentile) against idle`,
    await firstPageP95Ms(site, work),
    idleMs,
  );
}

/** Someone else asks for the counts of the slowest search that we know, again and again. */
export async function firstPageDuringSearch(site: Installation, durationMs: number): Promise<Result> {
  const idleMs = await firstPageP95Ms(site, sleep(durationMs / 2));
  const searchAgainAndAgain = async () => {
    for (const endMs = Date.now() + durationMs; Date.now() < endMs;)
      await download(`${site.app.url}/api/events/stats?q=${encodeURIComponent(HEAVY_SEARCH)}`);
  };
  const busyMs = await firstPageP95Ms(site, searchAgainAndAgain());
  return inMs("First page during another's heavy search against idle (95th percentiles)", busyMs, idleMs, 3);
}
