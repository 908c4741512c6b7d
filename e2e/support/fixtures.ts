import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { startDemoProvider, type DemoProvider } from "@/lib/demo/server";
import { settingsFor, startApp, type RunningApp } from "./app";

type Desk = RunningApp & { provider: DemoProvider };

async function withDesk(
  options: Parameters<typeof startDemoProvider>[0],
  use: (desk: Desk) => Promise<void>,
) {
  const provider = await startDemoProvider(options);
  const app = await startApp({ ...settingsFor(provider), EVENTDESK_ARCHIVE: "off" });
  await use({ ...app, provider });
  await app.stop();
  await provider.close();
}

async function startArchived(provider: DemoProvider): Promise<Desk> {
  const app = await startApp(settingsFor(provider));
  await app.sync();
  return { ...app, provider };
}

interface OwnFixtures {
  desk: Desk;
  archive: Desk;
  archiveOf(fill: (provider: DemoProvider) => void): Promise<Desk>;
}

/**
 * `demo` is the demo's stories, held still and shared between tests: only read from it. It is the base URL.
 * `desk` is a test's own app on an empty provider, to fill with events and faults: go to `desk.url`.
 * `archivedDemo` and `archive` are the same two with the archive on and backfilled. After adding events to the
 * provider, call `archive.sync()`: it reaches back an hour. For older events, `archiveOf` fills the provider first.
 */
export const test = base.extend<OwnFixtures, { demo: Desk; archivedDemo: Desk }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  demo: [({}, use) => withDesk({ keepProducing: false }, use), { scope: "worker" }],
  // eslint-disable-next-line no-empty-pattern
  desk: ({}, use) => withDesk({ stories: false }, use),
  archivedDemo: [
    async ({ demo }, use) => {
      const desk = await startArchived(demo.provider);
      await use(desk);
      await desk.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  // eslint-disable-next-line no-empty-pattern
  archiveOf: async ({}, use) => {
    const started: Desk[] = [];
    await use(async (fill) => {
      const provider = await startDemoProvider({ stories: false });
      fill(provider);
      const desk = await startArchived(provider);
      started.push(desk);
      return desk;
    });
    await Promise.all(started.map((desk) => desk.stop().then(desk.provider.close)));
  },
  archive: async ({ archiveOf }, use) => use(await archiveOf(() => {})),
  baseURL: ({ demo }, use) => use(demo.url),

  // Every test also proves that nothing crashed or broke the Content-Security-Policy.
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && faults.push(line.text()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

export async function expectAccessible(page: Page, within = "html") {
  // There are no frames, so axe can do without the second tab that it otherwise opens for each check.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(within).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}
