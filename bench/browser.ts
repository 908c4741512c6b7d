import { chromium, type Browser, type Page } from "@playwright/test";
import { launchOptions } from "@/bin/chromium.js";
import { v1Event } from "@/lib/demo/samples";
import type { EventPage } from "@/lib/model/events/reader";
import { startButtonApp } from "./browser-baseline";
import { firstClickMs, inNewTab, longTasksMs, scriptKb, scrollTable, stepMs } from "./browser-probes";
import { inventHistory } from "./history";
import { install, type Installation } from "./installation";
import { getJson, median, medianTimesMs, type Result } from "./measure";

const ROWS = 10_000;
const ROW_PX = 37;
const FRAME_MS = 1000 / 60;
const LONG_TASK_MS = 50;
const [WARM_UPS, RUNS] = [1, 21];
const STEPS = 45;
const SCROLLED_FRAMES = 300;

export async function* benchBrowser({ onlyColdLinks = false } = {}): AsyncIterable<Result> {
  const baseline = await startButtonApp();
  const desk = await install("sqlite", await inventHistory());
  const browser = await chromium.launch(await launchOptions());
  try {
    await desk.command("import", await desk.writeFile(0, ROWS + 500));
    yield* coldLinks(browser, desk.app.url, baseline.url);
    if (onlyColdLinks) return;
    yield await inNewTab(browser, (page) => stepping(page, desk.app.url));
    yield* await inNewTab(browser, (page) => scrolling(page, desk.app.url));
    yield await inNewTab(browser, (page) => hugePayload(page, desk));
  } finally {
    await Promise.all([browser.close(), desk.remove(), baseline.remove()]);
  }
}

async function* coldLinks(browser: Browser, url: string, baselineUrl: string): AsyncIterable<Result> {
  const id = (await getJson<EventPage>(`${url}/api/events?type=invoice.paid`)).data[0]?.id;
  const baseline = { url: baselineUrl, times: [] as number[] };
  const links = [
    { name: "an event's page", url: `${url}/events/${id}` },
    { name: "the list with an event open", url: `${url}/events?event=${id}` },
  ].map((link) => ({ ...link, times: [] as number[] }));
  // The browser is cold, but the servers have been running.
  await medianTimesMs(
    [baseline, ...links].map(({ url }) => [url, url]),
    { accept: "text/html" },
  );
  for (let run = 0; run < WARM_UPS + RUNS; run++) {
    for (const { url, times } of [baseline, ...links])
      times.push(await inNewTab(browser, (page) => firstClickMs(page, url)));
  }
  for (const { name, times } of links) {
    yield {
      name: `Cold link to ${name}: until it answers a click, against a Next page of one button`,
      measured: median(times.slice(WARM_UPS)),
      baseline: median(baseline.times.slice(WARM_UPS)),
      unit: "ms",
      target: { atMost: 3 },
    };
  }
  yield {
    name: "Gzipped script files that `/events` fetches until idle (menus load on use), against that page's",
    measured: await inNewTab(browser, (page) => scriptKb(page, `${url}/events`)),
    baseline: await inNewTab(browser, (page) => scriptKb(page, baselineUrl)),
    unit: "kB",
    target: { atMost: 2 },
  };
}

async function stepping(page: Page, url: string): Promise<Result> {
  await page.goto(`${url}/events`, { waitUntil: "networkidle" });
  await page.keyboard.press("j");
  await page.keyboard.press("Enter");
  await page.getByRole("tree").waitFor();
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    await page.waitForTimeout(200);
    times.push(await stepMs(page, "aside [role=treeitem]"));
  }
  const name = "Stepping to the next event until all of it is drawn, against a frame";
  return { name, measured: median(times), baseline: FRAME_MS, unit: "ms", target: { atMost: 3 } };
}

async function scrolling(page: Page, url: string): Promise<Result[]> {
  await page.goto(`${url}/events`, { waitUntil: "networkidle" });
  const elementsAtFirst = await scrollTable(page, 60, 10 * ROW_PX);
  await page.waitForFunction(
    (heightPx) => {
      const table = document.querySelector("[role=table]");
      table?.parentElement?.scrollBy(0, heightPx);
      return (table?.clientHeight ?? 0) > heightPx;
    },
    ROWS * ROW_PX,
    { timeout: 180_000 },
  );
  await page.waitForTimeout(500);
  const startMs = await page.evaluate(() => performance.now());
  const elements = await scrollTable(page, SCROLLED_FRAMES, -5 * ROW_PX);
  return [
    {
      name: "Long tasks while scrolling 10,000 loaded rows, against frames",
      measured: (await longTasksMs(page, startMs)).length,
      baseline: SCROLLED_FRAMES,
      unit: "",
      target: { atMost: 0 },
    },
    {
      name: "Most elements in the page then, against the first screens (rows differ a little)",
      measured: elements,
      baseline: elementsAtFirst,
      unit: "elements",
      target: { atMost: 1.05 },
    },
  ];
}

async function hugePayload(page: Page, { app, provider }: Installation): Promise<Result> {
  const lines = Array.from({ length: 25_000 }, (_, amount) => ({ amount, description: "x".repeat(168) }));
  provider.add("stripe-v1", [
    v1Event({ id: "evt_huge", object: { id: "in_huge", object: "invoice", lines } }),
  ]);
  await app.sync();
  await page.goto(`${app.url}/events/evt_huge`);
  await page.getByRole("tree").waitFor();
  const measured = Math.max(0, ...(await longTasksMs(page)));
  const name = "Longest task while opening a 5 MB payload, against a long task";
  return { name, measured, baseline: LONG_TASK_MS, unit: "ms", target: null };
}
