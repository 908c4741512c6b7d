import { setTimeout as sleep } from "node:timers/promises";
import Stripe from "stripe";
import { settingsFor, startApp } from "@/e2e/support/app";
import { startDemoProvider, type DemoProvider } from "@/lib/demo/server";
import type { EventPage } from "@/lib/model/events/reader";
import { getJson, median, timeMs, type Result } from "./measure";

const LATENCY_MS = 100;
const [WARM_UPS, RUNS] = [10, 25];
const ROWS = 50;
// Keeps the benchmark under Eventdesk's own rate limit, which it is not measuring.
const PAUSE_MS = 100;
const SOURCES = ["stripe-v1", "stripe-v2", "komoju"] as const;
type SourceName = (typeof SOURCES)[number];

export async function* benchLive(): AsyncGenerator<Result> {
  const provider = await startDemoProvider({ latencyMs: LATENCY_MS, keepProducing: false });
  const app = await startApp({ ...settingsFor(provider), EVENTDESK_ARCHIVE: "off" });
  let toMs = Math.floor(Date.now() / 1000) * 1000;

  async function compare(name: string, sources: readonly SourceName[], atMost: number): Promise<Result> {
    const [ours, theirs]: [number[], number[]] = [[], []];
    for (let run = 0; run < WARM_UPS + RUNS; run++) {
      // A new end time on each run leaves nothing to a cache.
      toMs -= 2000;
      let rows: EventPage["data"] = [];
      provider.requests = [];
      const url = `${app.url}/api/events?source=${sources.join()}&limit=${ROWS}&to=${toMs}`;
      ours.push(await timeMs(async () => ({ data: rows } = await getJson<EventPage>(url))));
      if (rows.length !== ROWS || provider.requests.length < sources.length)
        throw new Error(`${name}: not a full read.`);

      const direct: number[] = [];
      for (const source of sources) {
        const count = rows.filter((row) => row.source === source).length;
        direct.push(await timeMs(() => callDirectly(provider, source, Math.max(count, 1), toMs)));
      }
      theirs.push(Math.max(...direct));
      await sleep(PAUSE_MS);
    }
    const [measured, baseline] = [median(ours.slice(WARM_UPS)), median(theirs.slice(WARM_UPS))];
    return { name, measured, baseline, unit: "ms", target: { atMost } };
  }

  async function requestsCausedBy(viewers: number, age: string): Promise<number> {
    provider.requests = [];
    const view = async (delayMs: number) => {
      await sleep(delayMs);
      const url = `${app.url}/api/events?from=${age}`;
      const { nextCursor } = await getJson<EventPage>(url);
      await getJson(`${url}&cursor=${nextCursor}`);
    };
    await Promise.all(Array.from({ length: viewers }, (_, index) => view(index * 40)));
    return provider.requests.length;
  }

  try {
    for (const source of SOURCES) yield await compare(`Uncached page of ${source}`, [source], 1.2);
    yield await compare("Uncached merged page", SOURCES, 1.3);
    const [baseline, measured] = [await requestsCausedBy(1, "7d"), await requestsCausedBy(50, "8d")];
    yield { name: "Fifty viewers against one", measured, baseline, unit: "requests", target: { atMost: 1 } };
  } finally {
    await app.stop();
    await provider.close();
  }
}

function callDirectly(
  { url, stripeKey, komojuKey }: DemoProvider,
  source: SourceName,
  rows: number,
  toMs: number,
) {
  const end = new Date(toMs).toISOString();
  if (source === "komoju") {
    const headers = { authorization: `Basic ${btoa(`${komojuKey}:`)}` };
    return getJson(
      `${url}/api/v1/events?per_page=${rows}&start_time=2010-01-01T00:00:00Z&end_time=${end}`,
      headers,
    );
  }
  const [path, bound] = source === "stripe-v1" ? ["v1/events", toMs / 1000] : ["v2/core/events", end];
  const headers = { authorization: `Bearer ${stripeKey}`, "stripe-version": Stripe.API_VERSION };
  return getJson(`${url}/${path}?limit=${rows}&created[lt]=${bound}`, headers);
}
