import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Cookie } from "@playwright/test";
import { startDemoProvider, type DemoProvider } from "@/lib/demo/server";
import { freePort } from "../../bin/postgres.js";
import { settingsFor } from "./app";
import { borrowApp, type BorrowedApp } from "./borrowed-app";
import { runCommand } from "./command";

type Desk = BorrowedApp & { provider: DemoProvider };

export const ADMIN = { email: "ada@example.com", password: "seven green kettles" };

const ARCHIVE_OFF = { EVENTDESK_ARCHIVE: "off" };

const newFolder = () => mkdtempSync(join(tmpdir(), "eventdesk-"));

function copyOf(folder: string) {
  const copy = newFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

async function openDesk(provider: DemoProvider, settings = {}, keptFolder?: string): Promise<Desk> {
  const app = await borrowApp({ ...settingsFor(provider), ...settings }, { keptFolder });
  const stop = () => {
    // The app lets its requests finish, so none may be left hanging.
    provider.clearFaults();
    return app.stop();
  };
  return { ...app, provider, stop };
}

interface OwnFixtures {
  provider: DemoProvider;
  desk: Desk;
  archive: Desk;
  archiveOf(fill: (provider: DemoProvider) => void): Promise<Desk>;
}

interface SharedFixtures {
  demo: Desk;
  backfilledFolder: string;
  archivedDemo: Desk;
  teamDemo: { url: string; cookies: Cookie[] };
}

/**
 * `demo` is the demo's stories, held still and shared between tests: only read from it. It is the base URL.
 * `desk` is a test's own app on its own empty `provider`, to fill with events and faults: go to `desk.url`.
 * `archivedDemo` and `archive` are the same two with the archive on and backfilled. After adding events to the
 * provider, call `archive.sync()`: it reaches back an hour. For older events, `archiveOf` fills the provider first.
 * `teamDemo` is the archived demo with sign-in on, and the cookies of its admin.
 *
 * Every shared fixture belongs here: Playwright starts a new worker, with new servers, for each different set.
 */
export const test = base.extend<OwnFixtures, SharedFixtures>({
  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const desk = await openDesk(await startDemoProvider({ keepProducing: false }), ARCHIVE_OFF);
      await use(desk);
      await desk.stop().then(desk.provider.close);
    },
    { scope: "worker" },
  ],
  // Backfilling the demo takes many seconds, so it is done once and copied.
  backfilledFolder: [
    async ({ demo }, use) => {
      const folder = newFolder();
      const desk = await openDesk(demo.provider, {}, folder);
      await desk.sync().finally(desk.stop);
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: "worker", timeout: 180_000 },
  ],
  archivedDemo: [
    async ({ demo, backfilledFolder }, use) => {
      const folder = copyOf(backfilledFolder);
      const desk = await openDesk(demo.provider, {}, folder);
      await desk.sync();
      await use(desk);
      await desk.stop();
      rmSync(folder, { recursive: true });
    },
    { scope: "worker", timeout: 120_000 },
  ],
  teamDemo: [
    async ({ demo, backfilledFolder, playwright }, use) => {
      const folder = copyOf(backfilledFolder);
      const PORT = String(await freePort());
      const url = `http://127.0.0.1:${PORT}`;
      const settings = { ...settingsFor(demo.provider), PORT, EVENTDESK_URL: url };
      const desk = await openDesk(demo.provider, settings, folder);
      const { out } = await runCommand(folder, settings, ["user", "add", ADMIN.email, "--role", "admin"]);
      const client = await playwright.request.newContext({ extraHTTPHeaders: { origin: url }, timeout: 0 });
      const data = { token: /^http\S+#(\S+)/m.exec(out)?.[1], password: ADMIN.password };
      await expect(await client.post(`${url}/api/auth/set-password`, { data })).toBeOK();
      await expect(await client.post(`${url}/api/sync`)).toBeOK();
      const { cookies } = await client.storageState();
      await client.dispose();
      await use({ url, cookies });
      await desk.stop();
      rmSync(folder, { recursive: true });
    },
    { scope: "worker", timeout: 180_000 },
  ],

  // eslint-disable-next-line no-empty-pattern
  provider: async ({}, use) => {
    const provider = await startDemoProvider({ stories: false });
    await use(provider);
    await provider.close();
  },
  desk: async ({ provider }, use) => {
    const desk = await openDesk(provider, ARCHIVE_OFF);
    await use(desk);
    await desk.stop();
  },
  // eslint-disable-next-line no-empty-pattern
  archiveOf: async ({}, use) => {
    const started: Desk[] = [];
    await use(async (fill) => {
      const provider = await startDemoProvider({ stories: false });
      fill(provider);
      const desk = await openDesk(provider);
      started.push(desk);
      await desk.sync();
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
