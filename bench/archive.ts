import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bareImportMs, ilikeMs, sdkSearchMs } from "./baselines";
import { firstPageDuring, firstPageDuringSearch } from "./contention";
import { inventHistory, type History } from "./history";
import { install, type Dialect, type Installation } from "./installation";
import { inMs, peakMemoryMb, type Result } from "./measure";
import { pickCustomer, REGULAR_EVENTS, timeRequests, type People } from "./requests";
import { benchViewers } from "./viewers";

export interface Scale {
  /** The archive is measured at a tenth of this first. */
  events: number;
  viewersMs: number;
  searchMs: number;
}

/** BENCH_EVENTS sets another size. */
export const FULL: Scale = {
  events: Number(process.env.BENCH_EVENTS ?? 1_000_000),
  viewersMs: 240_000,
  searchMs: 20_000,
};
export const QUICK: Scale = { events: 100_000, viewersMs: 30_000, searchMs: 8000 };

const MEMORY_LIMIT_MB = 400;
const BY_WORD = "A customer's id as a word";

const sized = (name: string, events: number) => `${name}, ${events.toLocaleString("en-US")} events`;

export async function* benchArchive(dialect: Dialect, scale: Scale): AsyncGenerator<Result> {
  const history = await inventHistory();
  const site = await install(dialect, history);
  const [few, many] = [scale.events / 10, scale.events];
  try {
    const smallFile = await site.writeFile(0, few);
    let jsonBytes = statSync(smallFile).size;
    const bareMs = await bareImportMs(site, smallFile);
    for (const words of [["import", smallFile], ["rebuild"]]) {
      const { elapsedMs } = await site.command(...words);
      // Starting the command takes a second, which only a long run makes up for.
      const atMost = scale === FULL ? 4 : undefined;
      yield inMs(sized(`\`${words[0]}\` against a bare insert`, few), elapsedMs, bareMs, atMost);
    }

    const people = { customer: await pickCustomer(site), regularId: await addRegular(site, history) };
    const small = yield* benchRequests(site, history, few, people);
    const sdkMs = await sdkSearchMs(history, few, people.customer.id);
    yield inMs(
      sized("A customer against the SDK", few),
      small.msOf(BY_WORD),
      sdkMs,
      scale === FULL ? 0.01 : undefined,
    );

    const largeFile = await site.writeFile(few, many);
    jsonBytes += statSync(largeFile).size;
    const importing = site.command("import", largeFile);
    yield await firstPageDuring("an import", site, importing, small.msOf("First page"));
    yield inMb("Peak memory of an import against the limit", (await importing).memoryMb, MEMORY_LIMIT_MB, 1);
    if (!site.client)
      yield inMb("SQLite's files against their JSON", site.sqliteBytes() / 2 ** 20, jsonBytes / 2 ** 20, 2);

    const large = yield* benchRequests(site, history, many, people);
    // Each against the health check of its own moment, since minutes lie between the two.
    for (const { name, mayGrow } of large.requests) {
      yield {
        name: `${name}, at ten times the events`,
        measured: large.msOf(name) / large.healthMs,
        baseline: small.msOf(name) / small.healthMs,
        unit: "× health",
        // A small archive holds less than the 30 days that some requests cover.
        target: mayGrow || scale !== FULL ? null : { atMost: 1.5 },
      };
    }

    const idleMs = large.msOf("First page");
    const exporting = exportAll(site, many + REGULAR_EVENTS);
    const exportMb = peakMemoryMb(site.app.pid, exporting);
    yield await firstPageDuring("an export", site, exporting, idleMs);
    yield inMb("Peak memory of an export against the limit", await exportMb, MEMORY_LIMIT_MB, 1);
    yield await firstPageDuringSearch(site, scale.searchMs);
    yield* benchViewers(site, history, scale.viewersMs, idleMs);

    // Dated now, so that one sync has to read them all.
    const now = `{"created":${Math.floor(Date.now() / 1000)},`;
    const unread = [...history.events(many, many * 1.01, "stripe-v1")];
    site.provider.add(
      "stripe-v1",
      unread.map((text) => text.replace(/^[^,]*,/, now)),
    );
    yield await firstPageDuring("a long sync", site, site.app.sync(), idleMs);
  } finally {
    await site.remove();
  }
}

async function addRegular(site: Installation, history: History): Promise<string> {
  const { id, texts } = history.regular(REGULAR_EVENTS);
  const file = join(site.folder, "regular.ndjson");
  writeFileSync(file, texts.join("\n"));
  await site.command("import", file);
  return id;
}

async function* benchRequests(site: Installation, history: History, events: number, people: People) {
  const timed = await timeRequests(site, history, events, people);
  for (const { name, atMost } of timed.requests)
    yield inMs(sized(`${name} against health`, events), timed.msOf(name), timed.healthMs, atMost);
  if (site.client) {
    const scanMs = await ilikeMs(site.client, people.customer.id);
    const atMost = events >= FULL.events / 10 ? 0.01 : undefined;
    yield inMs(sized("A customer against ILIKE", events), timed.msOf(BY_WORD), scanMs, atMost);
  }
  return timed;
}

async function exportAll({ app }: Installation, expected: number): Promise<void> {
  const { body } = await fetch(`${app.url}/api/events/export?format=ndjson&type=*`);
  let lines = 0;
  for await (const chunk of body as unknown as AsyncIterable<Uint8Array>) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  if (lines !== expected) throw new Error(`The export had ${lines} lines.`);
}

function inMb(name: string, measured: number, baseline: number, atMost: number): Result {
  return { name, measured, baseline, unit: "MB", target: { atMost } };
}
