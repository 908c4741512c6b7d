import { setTimeout as sleep } from "node:timers/promises";
import type { EventPage } from "@/lib/model/events/reader";
import type { History } from "./history";
import type { Installation } from "./installation";
import { download, median, memoryMb, percentile, timeMs, type Result } from "./measure";
import { sendWebhook } from "./webhooks";

const VIEWERS = 50;
const THINK_MS = 1000;
const WEBHOOK_EVERY_MS = 100;
const VIEWS = ["", "type=invoice.*", "type=*.failed&from=7d", "q=team&from=24h", "source=komoju"];

/** Fifty people who each click about once a second, while ten webhooks a second arrive. */
export async function* benchViewers(
  { app }: Installation,
  history: History,
  durationMs: number,
  idleMs: number,
): AsyncGenerator<Result> {
  const endMs = Date.now() + durationMs;
  const timesMs: number[] = [];
  const memoriesMb: number[] = [];
  let errors = 0;
  const keepUp = async (work: () => Promise<unknown>, pauseMs: number) => {
    for (await sleep(Math.random() * pauseMs); Date.now() < endMs; await sleep(pauseMs)) {
      await work().catch(() => errors++);
    }
  };

  async function click<Body>(path: string): Promise<Body> {
    const answer = download(`${app.url}/api/${path}`);
    timesMs.push(await timeMs(() => answer));
    await sleep(THINK_MS);
    return JSON.parse(String(await answer)) as Body;
  }

  async function visit() {
    const view = pick(VIEWS);
    const [{ data, nextCursor }] = await Promise.all([
      click<EventPage>(`events?${view}`),
      click(`events/stats?${view}`),
    ]);
    if (nextCursor) await click(`events?${view}&cursor=${nextCursor}`);
    const row = pick(data);
    await click(`events/${row?.id}`);
    await click(row?.customer?.id ? `objects/${row.customer.id}/timeline` : "meter-errors");
    await click("status?watching=1");
  }

  let delivered = 0;
  const deliver = () => sendWebhook(app.url, history.billingEvent(delivered++));

  await Promise.all([
    ...Array.from({ length: VIEWERS }, () => keepUp(visit, THINK_MS)),
    keepUp(deliver, WEBHOOK_EVERY_MS),
    keepUp(async () => memoriesMb.push(await memoryMb(app.pid)), 1000),
  ]);

  const quarter = (nth: number) =>
    median(memoriesMb.slice((memoriesMb.length * (nth - 1)) / 4, (memoriesMb.length * nth) / 4));
  yield {
    name: "Fifty viewers: errors against requests",
    measured: errors,
    baseline: timesMs.length,
    unit: "",
    target: { atMost: 0 },
  };
  yield {
    name: "Fifty viewers: memory in the last quarter against the second",
    measured: quarter(4),
    baseline: quarter(2),
    unit: "MB",
    // In a short run the heap is still growing to its working size.
    target: durationMs < 120_000 ? null : { atMost: 1.1 },
  };
  yield {
    name: "Fifty viewers: any request (95th percentile) against an idle first page",
    measured: percentile(timesMs, 0.95),
    baseline: idleMs,
    unit: "ms",
    target: { atMost: 15 },
  };
}

function pick<Item>(items: Item[]): Item | undefined {
  return items[Math.floor(Math.random() * items.length)];
}
