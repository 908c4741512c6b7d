import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import { startDemoProvider } from "@/lib/demo/server";
import { settingsFor, startApp } from "./support/app";
import { gotoReady } from "./support/event-table";
import { expectPublicFiles } from "./support/public-files";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));
const { version } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
// As in a new terminal: without what `npm run` adds, and without a developer's own keys.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|cache|nodedir))|INIT_CWD|STRIPE_|KOMOJU_|EVENTDESK_|DATABASE_URL)/.test(
        name,
      ),
  ),
);
const run = async (cwd: string, command: string, ...words: string[]) =>
  (await promisify(execFile)(command, words, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

const WAYS = {
  async "the tarball"(scratch: string) {
    await run(PROJECT, "npm", "pack", "--pack-destination", scratch);
    return join(scratch, `eventdesk-${version}.tgz`);
  },
  git: async () => `git+${pathToFileURL(PROJECT).href.replace(/\/$/, "")}`,
};

test.describe.configure({ mode: "parallel" });
test.use({ actionTimeout: 60_000 });

for (const [way, locate] of Object.entries(WAYS)) {
  test(`installed from ${way}, it serves the demo and then that folder's keys, and keeps its data there`, async ({
    page,
  }) => {
    const [scratch, folder] = [0, 1].map(() => mkdtempSync(join(tmpdir(), "eventdesk-package-")));
    writeFileSync(join(folder, "package.json"), "{}");
    await run(folder, "npm", "install", await locate(scratch));
    expect(await run(folder, "npx", "--no", "--", "eventdesk", "--version")).toBe(`${version}\n`);
    const installed = { keptFolder: folder, command: [join(folder, "node_modules/.bin/eventdesk")] };

    const demo = await startApp({}, installed);
    await gotoReady(page, `${demo.url}/events?type=invoice.paid`);
    await page
      .getByRole("link", { name: /Invoice .* paid/ })
      .first()
      .click();
    await expect(page.getByRole("tree")).toBeVisible();
    await expectPublicFiles(demo.url);
    await demo.stop("SIGTERM");

    const provider = await startDemoProvider({ stories: false });
    provider.add("stripe-v1", [v1Event({ id: "evt_own" })]);
    writeFileSync(
      join(folder, ".env"),
      Object.entries(settingsFor(provider))
        .map((pair) => `${pair.join("=")}\n`)
        .join(""),
    );
    const own = await startApp({}, installed);
    await own.sync();
    expect(await (await fetch(`${own.url}/api/events`)).json()).toMatchObject({
      servedBy: "archive",
      data: [{ id: "evt_own" }],
    });
    // A search runs in a thread, whose code must be in the package too.
    expect(await (await fetch(`${own.url}/api/events/stats?q=cus*`)).json()).toMatchObject({ total: 1 });
    await own.stop("SIGTERM");
    expect(await run(folder, "npx", "--no", "eventdesk", "doctor")).toContain("Nothing to fix.");

    const guarded = await startApp({ EVENTDESK_URL: "http://localhost" }, installed);
    expect((await fetch(`${guarded.url}/api/events`)).status).toBe(401);
    await guarded.stop("SIGTERM");
    await provider.close();

    expect(readdirSync(join(folder, "data"))).toEqual(
      expect.arrayContaining(["demo.sqlite", "eventdesk.sqlite"]),
    );
    expect(existsSync(join(folder, "node_modules/eventdesk/data"))).toBe(false);
    for (const path of [scratch, folder]) rmSync(path, { recursive: true });
  });
}
