import { gzipSync } from "node:zlib";
import type { Browser, Page } from "@playwright/test";

/** A tab with an empty cache. */
export async function inNewTab<Value>(browser: Browser, use: (page: Page) => Promise<Value>): Promise<Value> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  // tsx names functions through a helper, which the page must have to run them.
  await page.addInitScript("globalThis.__name = (named) => named");
  return use(page).finally(() => page.close());
}

/** From the request until the page has drawn its answer to a click. It clicks "Raw" in each frame until that reads "Tree". */
export async function firstClickMs(page: Page, url: string): Promise<number> {
  await page.addInitScript(() => {
    const button = (text: string) =>
      [...document.querySelectorAll("button")].find(({ textContent }) => textContent === text);
    void (async () => {
      while (!button("Tree")) {
        button("Raw")?.click();
        await new Promise(requestAnimationFrame);
      }
      performance.mark("answered");
    })();
  });
  await page.goto(url, { waitUntil: "commit" });
  const mark = await page.waitForFunction(() => performance.getEntriesByName("answered")[0]?.startTime);
  return Number(await mark.jsonValue());
}

/** Every script file fetched until the network is idle. Inline scripts, and code that waits for a click, are not. */
export async function scriptKb(page: Page, url: string): Promise<number> {
  const bodies = new Map<string, Promise<Buffer>>();
  page.on("response", (response) => {
    if (new URL(response.url()).pathname.endsWith(".js")) bodies.set(response.url(), response.body());
  });
  await page.goto(url, { waitUntil: "networkidle" });
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  await page.waitForTimeout(1000);
  return (await Promise.all(bodies.values())).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
}

/** From pressing j until the frame with the next event's `selector` has been drawn. */
export function stepMs(page: Page, selector: string): Promise<number> {
  return page.evaluate(async (selector) => {
    const find = () => document.querySelector(selector);
    const before = find();
    const startMs = performance.now();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "j", bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (!find() || find() === before);
    // A message is the first task after the frame; a timer would queue behind the page's own.
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    return performance.now() - startMs;
  }, selector);
}

/** Scrolls the table by so much in each frame, and gives the most elements that the page held. */
export function scrollTable(page: Page, frames: number, stepPx: number): Promise<number> {
  return page.evaluate(
    async ([frames, stepPx]) => {
      let most = 0;
      for (let frame = 0; frame < frames; frame++) {
        document.querySelector("[role=table]")?.parentElement?.scrollBy(0, stepPx);
        await new Promise(requestAnimationFrame);
        most = Math.max(most, document.getElementsByTagName("*").length);
      }
      return most;
    },
    [frames, stepPx] as const,
  );
}

/** The tasks of over 50 ms since that time on the page's clock. Tracing would itself cause some, on two cores. */
export function longTasksMs(page: Page, sinceMs = 0): Promise<number[]> {
  return page.evaluate((sinceMs) => {
    if (!PerformanceObserver.supportedEntryTypes.includes("longtask"))
      throw new Error("This browser does not report long tasks.");
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "longtask", buffered: true });
    return observer
      .takeRecords()
      .flatMap(({ startTime, duration }) => (startTime >= sinceMs ? duration : []));
  }, sinceMs);
}
