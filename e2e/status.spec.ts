import { join } from "node:path";
import type { Page } from "@playwright/test";
import { readFeedStates, saveFeedState } from "@/lib/archive/sync/feed-state";
import { openSqlite } from "@/lib/db/sqlite/open";
import { v1Event } from "@/lib/demo/samples";
import { settingsFor } from "./support/app";
import { expectAccessible } from "./support/axe";
import { borrowApp } from "./support/borrowed-app";
import { clickRow, eventRow, eventRows, expectIds } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const daysAgo = (days: number) => Date.now() - days * 86_400_000;
const indicator = (page: Page) =>
  page.getByRole("banner").getByRole("link", { name: /sync|failing|copying/i });
const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

test("new events come in by themselves, but are only offered while one is open", async ({
  page,
  archive,
}) => {
  async function arrive(id: string) {
    archive.provider.add("stripe-v1", [v1Event({ id })]);
    await archive.sync();
    await page.clock.fastForward(11_000);
  }
  await page.clock.install();
  await page.goto(`${archive.url}/events`);
  await expect(indicator(page)).toContainText(/Synced \d+ s ago/);
  await expect(page.getByRole("heading", { name: "No events yet" })).toBeVisible();
  await expect(page.getByText("only 30 days")).toHaveCount(0);
  await expectAccessible(page);

  await arrive("evt_first");
  await expectIds(page, ["evt_first"]);
  await clickRow(eventRow(page, "evt_first"));
  await arrive("evt_second");
  const offer = page.getByRole("button", { name: "Show new events" });
  await expect(offer).toBeVisible();
  await expectIds(page, ["evt_first"]);
  await expectAccessible(page);
  await offer.click();
  await expectIds(page, ["evt_second", "evt_first"]);
  await expect(card(page, "Counts")).toContainText("2 events");

  archive.provider.add("stripe-v1", [v1Event({ id: "evt_third" })]);
  await page.getByRole("button", { name: "Refresh" }).click();
  await expectIds(page, ["evt_third", "evt_second", "evt_first"]);
});

test("a tab left alone for ten minutes stops asking, until it is used again", async ({ page, archive }) => {
  await page.clock.install();
  // The first poll shows that the page has come alive. Before that, the clock must not jump.
  await Promise.all([page.waitForResponse(/\/api\/status/), page.goto(`${archive.url}/status`)]);
  await expect(indicator(page)).toBeVisible();
  await page.clock.fastForward("21:00");
  await expect(indicator(page)).toContainText("Stale: synced 21 minutes ago");
  await expectAccessible(page);

  const asked: string[] = [];
  page.on(
    "request",
    (request) => request.url().includes("/api/") && asked.push(new URL(request.url()).search),
  );
  await page.clock.fastForward("10:00");
  await expect(indicator(page)).toContainText("31 minutes ago");
  expect(asked).toEqual([]);
  await page.mouse.move(50, 300);
  await expect.poll(() => asked).toContain("?watching=1");
});

test("a failing source is named with its remedy, and the list still answers", async ({ page, archiveOf }) => {
  const archive = await archiveOf((provider) =>
    provider.add("stripe-v1", [v1Event({ createdMs: daysAgo(2) })]),
  );
  archive.provider.inject({ source: "komoju", kind: "unauthorized" });
  await archive.sync();
  await page.goto(`${archive.url}/events`);
  await expect(page.getByText("The newest events may be missing.")).toBeVisible();
  await expect(eventRows(page)).toHaveCount(1);
  await expect(card(page, "Counts")).toContainText("At least 1 event");
  await expect(indicator(page)).toContainText("1 source failing");
  await expectAccessible(page);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 844 });
  await indicator(page).click();
  await expect(card(page, "KOMOJU · account komoju").getByRole("alert")).toContainText("KOMOJU_SECRET_KEY");
  await card(page, "KOMOJU · account komoju").scrollIntoViewIfNeeded();
  await expectAccessible(page);
  archive.provider.clearFaults();
  await page.getByRole("button", { name: "Sync now" }).click();
  await expect(indicator(page)).toContainText("Synced");
});

test("the first copy shows its progress, and nothing is counted until it ends", async ({ page, archive }) => {
  // A real copy cannot be held still: its requests would time out.
  const status = await archive.sync();
  status.sources[0].backfill = {
    done: false,
    events: 1200,
    backTo: new Date(daysAgo(12)).toISOString(),
    fraction: 0.4,
  };
  await page.route("**/api/status*", (route) => route.fulfill({ json: status }));
  await page.goto(`${archive.url}/status`);
  await expect(indicator(page)).toContainText("Copying history · 40%");
  await expect(card(page, "Stripe · account stripe")).toContainText("1,200 events so far");
  await expectAccessible(page);

  await page.getByRole("link", { name: "Events", exact: true }).click();
  await expect(card(page, "Counts")).toContainText("once the archive has its first copy");
  archive.provider.add("stripe-v1", [v1Event({ id: "evt_copied" })]);
  await archive.sync();
  await page.unroute("**/api/status*");
  await expectIds(page, ["evt_copied"]);
  await expect(card(page, "Counts")).toContainText("1 event · 0 failures");
});

test("a period that was missed shows as a gap, never as no events", async ({ page, provider }, {
  outputDir,
}) => {
  const db = await openSqlite(join(outputDir, "data/eventdesk.sqlite"));
  const app = await borrowApp(settingsFor(provider), { keptFolder: outputDir });
  try {
    await app.sync();
    const state = (await readFeedStates(db.read))("stripe", "stripe-v1");
    const periods = [{ fromMs: daysAgo(90), toMs: daysAgo(50) }, ...state.periods];
    await db.write((tx) => saveFeedState(tx, "stripe", "stripe-v1", { ...state, periods }));

    await page.goto(`${app.url}/events?from=60d`);
    await expect(page.getByText("Part of this time is missing.")).toBeVisible();
    await expect(card(page, "Counts")).toContainText("Gap in the archive");
    await expect(page.getByRole("main")).not.toContainText(/no events|0 events/i);
    await expectAccessible(page);
    await page.getByRole("link", { name: "See status" }).click();
    await expect(card(page, "Stripe · account stripe").getByRole("listitem")).toHaveText([
      / to /,
      /^Gap: /,
      / to /,
    ]);
    await expectAccessible(page);
  } finally {
    await Promise.all([app.stop(), db.close()]);
  }
});

test("with the archive off, the status says so and nothing claims to sync", async ({ page }) => {
  await page.goto("/events");
  await page.getByRole("link", { name: "Status" }).click();
  await expect(card(page, "Archive")).toContainText("No event is stored.");
  await expect(card(page, "Stripe · account stripe")).toContainText("since the start");
  await expect(indicator(page)).toHaveCount(0);
  await expectAccessible(page);
});
