export interface Result {
  name: string;
  measured: number;
  baseline: number;
  unit: string;
  /** The bound on measured ÷ baseline. */
  target: { atMost: number } | { atLeast: number };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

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

export function printResults(results: Result[]): void {
  const round = (value: number) => Number(value.toPrecision(3)).toLocaleString("en-US");
  console.log(
    "| Measure | Eventdesk | Baseline | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |",
  );
  for (const { name, measured, baseline, unit, target } of results) {
    const ratio = measured / baseline;
    const [bound, met] =
      "atMost" in target
        ? [`≤ ${target.atMost}`, ratio <= target.atMost]
        : [`≥ ${target.atLeast}`, ratio >= target.atLeast];
    const cells = [
      name,
      `${round(measured)} ${unit}`,
      `${round(baseline)} ${unit}`,
      round(ratio),
      bound,
      met ? "yes" : "no",
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
