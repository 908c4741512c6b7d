import { execFile } from "node:child_process";
import { request, type RequestOptions } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export interface Result {
  name: string;
  measured: number;
  baseline: number;
  unit: string;
  /** The bound on measured ÷ baseline, where there is one. */
  target: { atMost: number } | { atLeast: number } | null;
}

const [WARM_UPS, RUNS] = [40, 60];

export function inMs(name: string, measured = NaN, baseline = NaN, atMost?: number): Result {
  return { name, measured, baseline, unit: "ms", target: atMost === undefined ? null : { atMost } };
}

export function percentile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * fraction)] ?? NaN;
}

export const median = (values: number[]) => percentile(values, 0.5);

export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** Fails on anything but a 2xx, so that a quick error cannot pass for a quick answer. */
export async function getJson<Body>(url: string, headers?: Record<string, string>): Promise<Body> {
  const response = await fetch(url, { headers });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Body;
}

/** Resolves at the last byte of a 200. It costs less than `fetch`, which matters on cores that the server shares. */
export function download(url: string, options: RequestOptions = {}, body?: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const sent = request(url, options, (response) => {
      if (response.statusCode === 200) resolve(buffer(response));
      else reject(new Error(`${url} answered ${response.resume().statusCode}.`));
    });
    sent.on("error", reject).end(body);
  });
}

/** The time to each URL's last byte. They take turns, so that a busy moment slows them all alike. */
export async function medianTimesMs(
  urls: (readonly [name: string, url: string])[],
  headers: Record<string, string> = {},
): Promise<Map<string, number>> {
  const times = new Map(urls.map(([name]) => [name, [] as number[]]));
  for (let run = 0; run < WARM_UPS + RUNS; run++) {
    // A different one first each time, since any request is slower right after a heavy one.
    const shuffled = urls.map((entry) => ({ entry, order: Math.random() })).sort((a, b) => a.order - b.order);
    for (const { entry } of shuffled)
      times.get(entry[0])?.push(await timeMs(() => download(entry[1], { headers })));
  }
  return new Map([...times].map(([name, runs]) => [name, median(runs.slice(WARM_UPS))]));
}

/** Resident memory. 0 once the process is gone. */
export async function memoryMb(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)]).catch(() => ({
    stdout: "",
  }));
  return Number(stdout) / 1024;
}

export async function peakMemoryMb(pid: number, until: Promise<unknown>): Promise<number> {
  const over = until.then(
    () => true,
    () => true,
  );
  let peakMb = 0;
  do peakMb = Math.max(peakMb, await memoryMb(pid));
  while (!(await Promise.race([over, sleep(500, false)])));
  return peakMb;
}

export async function printResults(results: AsyncIterable<Result>): Promise<void> {
  const round = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
  console.log("| Measure | Eventdesk | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  for await (const { name, measured, baseline, unit, target } of results) {
    const ratio = measured / baseline;
    const verdict = target ? verdictOn(ratio, target) : "";
    console.log(
      `| ${[name, `${round(measured)} ${unit}`, `${round(baseline)} ${unit}`, round(ratio), verdict].join(" | ")} |`,
    );
  }
}

function verdictOn(ratio: number, target: NonNullable<Result["target"]>): string {
  const [words, met] =
    "atMost" in target
      ? [`at most ${target.atMost}`, ratio <= target.atMost]
      : [`at least ${target.atLeast}`, ratio >= target.atLeast];
  return met ? words : `${words}, **missed**`;
}
