import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { clickRow, eventRows, expectIds, expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const hoursAgo = (hours: number) => Date.now() - hours * 3_600_000;
const counts = (page: Page) => page.getByRole("region", { name: "Counts" });

function fill(provider) {
  provider.add("stripe-v1", [
    v1Event({ id: "evt_early", createdMs: hoursAgo(20) }),
    v1Event({ id: "evt_failed", type: "charge.failed", createdMs: hoursAgo(3) }),
    ...[1, 2].map((n) => v1Event({ id: `evt_new${n}`, type: "brand.new_type", createdMs: hoursAgo(n) })),
  ]);
  provider.add("komoju", [komojuEvent({ createdMs: hoursAgo(4) })]);
}

test("dragging on the histogram narrows the list, and there is a way back", async ({ page, archiveOf }) => {
  const { url } = await archiveOf(fill);
  await page.goto(`${url}/events?from=24h`);
  await expect(counts(page)).toContainText("5 events · 1 failure");

  const box = await page.getByRole("slider").boundingBox();
  await page.mouse.move(box.x + 2, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + 20);
  await page.mouse.up();
  await expectIds(page, ["evt_early"]);
  await expect(counts(page)).toContainText("1 event · 0 failures");

  await page.getByRole("button", { name: "Reset zoom" }).click();
  await expectQuery(page, [["from", "24h"]]);
  await expect(eventRows(page)).toHaveCount(5);
});

test("a picker counts without its own filter, and lists what occurs first", async ({ page, archiveOf }) => {
  const { url } = await archiveOf(fill);
  await page.goto(`${url}/events?source=stripe-v1`);
  await page.getByRole("button", { name: "Source · 1" }).click();
  await expect(page.getByRole("checkbox", { name: "KOMOJU 1", exact: true })).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "Stripe 4", exact: true })).toBeChecked();
  await expect(page.getByRole("checkbox", { name: "komoju 0", exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Type" }).click();
  await expect(page.getByRole("option").first()).toHaveText(/brand\.new_type\s*2/);
  await expectAccessible(page);
});

test("Export downloads the current view", async ({ page, archiveOf }) => {
  const { url } = await archiveOf(fill);
  await page.goto(`${url}/events?type=charge.failed`);
  await expectIds(page, ["evt_failed"]);
  await page.getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: /NDJSON/ }).click();
  const lines = (await readFile(await (await download).path(), "utf8")).trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).id)).toEqual(["evt_failed"]);
});

test("the table stays put while the counts load, and keeps its Type beside the panel", async ({
  page,
  archivedDemo,
}) => {
  let release = () => {};
  const gate = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/api/events/stats*", (route) => gate.then(() => route.continue()));
  await page.goto(`${archivedDemo.url}/events?from=7d`);
  await expect(eventRows(page).first()).toBeVisible();
  const before = await page.getByRole("table").boundingBox();
  release();
  await expect(page.getByRole("slider")).toBeVisible();
  expect((await page.getByRole("table").boundingBox()).y).toBe(before.y);

  await clickRow(eventRows(page).nth(2));
  await expect(page.getByRole("region", { name: "Details" })).toContainText("Event ID");
  await expect(page.getByRole("columnheader", { name: "Type" })).toBeVisible();
  await expectAccessible(page);
});

test("the header and the counts fit a phone", async ({ page, archivedDemo }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`${archivedDemo.url}/events?tz=America/Los_Angeles`);
  await expect(page.getByRole("slider")).toBeVisible();
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a list that is read live is never counted", async ({ page, demo, archivedDemo }) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  for (const address of [`${demo.url}/events`, `${archivedDemo.url}/events?delivery_success=true`]) {
    await page.goto(address);
    await expect(eventRows(page).first()).toBeVisible();
    await page.getByRole("button", { name: "Type" }).click();
    await expect(page.getByRole("option").first()).toBeVisible();
    await expect(counts(page)).toHaveCount(0);
  }
  expect(asked).not.toContain("/api/events/stats");
});
