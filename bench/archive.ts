import { setTimeout as sleep } from "node:timers/promises";
import type { EventPage } from "@/lib/model/events/reader";
import { DAY_MS } from "@/lib/model/time/time-units";
import { bareImportMs, ilikeMs, sdkSearchMs } from "./baselines";
import { inventHistory, type History } from "./history";
import { install, type Dialect, type Installation } from "./installation";
import { getJson, medianTimesMs, peakMemoryMb, percentile, timeMs, type Result } from "./measure";
import { benchViewers } from "./viewers";

/** BENCH_EVENTS sets the larger size, for a quicker run. */
const LARGE = Number(process.env.BENCH_EVENTS ?? 1_000_000);
const SMALL = LARGE / 10;
const MEMORY_LIMIT_MB = 400;
const BACKFILLED_EVENTS = 10_000;
const SUMMARIES = {
  "Unfiltered stats": "/api/events/stats",
  "Meter overview": "/api/meter-errors",
  "Meter overview of 7 days": "/api/meter-errors?from=7d",
};

const sized = (name: string, events: number) => `${name}, ${events.toLocaleString("en-US")} events`;
const inMs = (name: string, measured = NaN, baseline = NaN, target: Result["target"] = null): Result => ({
  name,
  measured,
  baseline,
  unit: "ms",
  target,
});

export async function* benchArchive(dialect: Dialect, { onlySmall = false } = {}): AsyncGenerator<Result> {
  const history = await inventHistory();
  const site = await install(dialect, history);
  try {
    const smallFile = await site.writeFile(0, SMALL);
    const bareMs = await bareImportMs(site, smallFile);
    const { elapsedMs } = await site.importFile(smallFile);
    yield inMs(sized("Import against a bare insert", SMALL), elapsedMs, bareMs, { atMost: 5 });

    const customer = await pickCustomer(site);
    const sdkMs = await sdkSearchMs(history, SMALL, customer.id);
    const small = yield* benchQueries(site, history, SMALL, customer, sdkMs);
    if (onlySmall) return;

    const largeFile = await site.writeFile(SMALL, LARGE);
    const importing = site.importFile(largeFile);
    yield await firstPageDuring("an import", site, importing, small.firstPageMs);
    yield memory("an import", (await importing).memoryMb);

    const large = yield* benchQueries(site, history, LARGE, customer, sdkMs);
    // Each against the health check of its own moment, since minutes lie between the two.
    for (const [name, measured] of large.againstHealth) {
      const baseline = small.againstHealth.get(name) ?? NaN;
      yield {
        name: `${name}, at ten times the events`,
        measured,
        baseline,
        unit: "× health",
        target: { atMost: 1.5 },
      };
    }

    const exporting = exportAll(site);
    const exportMemory = peakMemoryMb(site.app.pid, exporting);
    yield await firstPageDuring("an export", site, exporting, large.firstPageMs);
    yield memory("an export", await exportMemory);

    yield* benchViewers(site, large.firstPageMs);

    // Dated now, so that one sync has to read them all.
    const now = `{"created":${Math.floor(Date.now() / 1000)},`;
    const unread = [...history.events(LARGE, LARGE + BACKFILLED_EVENTS, "stripe-v1")];
    site.provider.add(
      "stripe-v1",
      unread.map((text) => text.replace(/^[^,]*,/, now)),
    );
    yield await firstPageDuring("a long sync", site, site.app.sync(), large.firstPageMs);
  } finally {
    await site.remove();
  }
}

async function pickCustomer({ app }: Installation) {
  const { data } = await getJson<EventPage>(`${app.url}/api/events?type=invoice.paid`);
  const { id, email } = data.at(-1)?.customer ?? {};
  if (!id || !email) throw new Error("The history has no customer.");
  return { id, email };
}

async function* benchQueries(
  { app, client }: Installation,
  history: History,
  events: number,
  customer: { id: string; email: string },
  sdkMs: number,
) {
  // What autovacuum would be doing in the middle of the measurement.
  await client?.query("vacuum analyze");
  const list = (query: string) => `${app.url}/api/events?${query}`;
  const deep = `to=${history.createdMs(events * 0.9) + DAY_MS}`;
  const { nextCursor } = await getJson<EventPage>(list(deep));
  const lists = {
    "First page": list(""),
    "A deep page": list(`${deep}&cursor=${nextCursor}`),
    "A rare type": list("type=charge.dispute.created"),
    "A wildcard type": list("type=*.created"),
    "A customer": list(`q=${customer.id}`),
    "An email": list(`q=${encodeURIComponent(customer.email)}`),
    "A common word": list("q=team"),
    "A customer by links": list(`customer=${customer.id}`),
    "A field": list("where=reason:insufficient_funds"),
    "How things stand": list("latest=true"),
  };
  for (const url of Object.values(lists)) {
    const { data, servedBy } = await getJson<EventPage>(url);
    if (data.length === 0 || servedBy !== "archive") throw new Error(`The archive did not answer ${url}.`);
  }

  const summaries = Object.entries(SUMMARIES).map(([name, path]) => [name, app.url + path] as const);
  const times = await medianTimesMs([
    ["health", `${app.url}/api/health`],
    ...Object.entries(lists),
    ...summaries,
  ]);
  const healthMs = times.get("health") ?? NaN;
  for (const name of Object.keys(lists)) {
    yield inMs(
      sized(`${name} against health`, events),
      times.get(name),
      healthMs,
      client ? null : { atMost: 3 },
    );
  }
  for (const [name] of summaries)
    yield inMs(sized(`${name} against health`, events), times.get(name), healthMs, { atMost: 20 });

  const customerMs = times.get("A customer");
  yield inMs(sized("A customer against the SDK", events), customerMs, sdkMs, { atMost: 0.01 });
  if (client)
    yield inMs(sized("A customer against ILIKE", events), customerMs, await ilikeMs(client, customer.id), {
      atMost: 0.01,
    });
  return {
    firstPageMs: times.get("First page"),
    againstHealth: new Map(Object.keys(lists).map((name) => [name, (times.get(name) ?? NaN) / healthMs])),
  };
}

async function exportAll({ app }: Installation): Promise<void> {
  const { body } = await fetch(`${app.url}/api/events/export?format=ndjson&type=*`);
  let lines = 0;
  for await (const chunk of body as unknown as AsyncIterable<Uint8Array>) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  if (lines !== LARGE) throw new Error(`The export had ${lines} lines.`);
}

async function firstPageDuring(what: string, { app }: Installation, work: Promise<unknown>, idleMs?: number) {
  let running = true;
  const stop = () => (running = false);
  work.then(stop, stop);
  const times: number[] = [];
  while (running) {
    times.push(await timeMs(() => getJson(`${app.url}/api/events`)));
    await sleep(100);
  }
  await work;
  return inMs(`First page during ${what} (95th percentile) against idle`, percentile(times, 0.95), idleMs);
}

function memory(what: string, measured: number): Result {
  return {
    name: `Peak memory of ${what} against the limit`,
    measured,
    baseline: MEMORY_LIMIT_MB,
    unit: "MB",
    target: { atMost: 1 },
  };
}
