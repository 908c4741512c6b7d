import type { Page } from "@playwright/test";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import {
  clickRow,
  eventRow,
  eventRows,
  expectIds,
  expectQuery,
  gotoReady,
  panel,
  shownIds,
} from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { history, minutesAgo } from "./support/history";

async function scrollUntil(page: Page, text: string | RegExp, onStep = async () => {}) {
  await expect(eventRows(page).first()).toBeVisible();
  await page.mouse.move(400, 500);
  await expect(async () => {
    await onStep();
    await page.mouse.wheel(0, 600);
    await expect(page.getByText(text)).toBeInViewport({ timeout: 100 });
  }).toPass({ intervals: [50] });
}

test("merges the sources newest first, with amount, source, mode and tone in words", async ({
  page,
  desk,
}) => {
  const charge = {
    id: "ch_1",
    object: "charge",
    amount: 4900,
    currency: "usd",
    receipt_email: "ada@example.com",
  };
  desk.provider.add("stripe-v1", [
    v1Event({ id: "evt_a", type: "charge.failed", object: charge, createdMs: minutesAgo(3) }),
  ]);
  desk.provider.add("stripe-v2", [v2Event({ id: "evt_test_b", createdMs: minutesAgo(1) })]);
  desk.provider.add("komoju", [komojuEvent({ id: "konbini", createdMs: minutesAgo(2) })]);
  await page.goto(`${desk.url}/events`);

  await expectIds(page, ["evt_test_b", "konbini", "evt_a"]);
  await expect(eventRow(page, "konbini")).toContainText(/¥1,100.*KOMOJU/);
  await expect(eventRow(page, "evt_a")).toContainText(
    /Failure:.*charge\.failed.*ada@example\.com.*\$49\.00.*Stripe.*Test/,
  );
  await expect(page.getByText("Stripe keeps events for only 30 days.")).toBeVisible();
});

test("scrolling shows every event once while the page holds only a screenful", async ({ page, desk }) => {
  const events = history(230);
  desk.provider.add("stripe-v1", events);
  await page.goto(`${desk.url}/events`);

  const seen = new Set<string>();
  const collect = async () => (await shownIds(page)).forEach((id) => seen.add(id));
  await scrollUntil(page, "That is the end of the list.", collect);
  await collect();
  expect([...seen]).toEqual(events.map(({ id }) => id));
  expect(await eventRows(page).count()).toBeLessThan(60);
});

test("a row opens beside the table without loading a page, and Back and reload agree", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", history(3));
  await page.goto(`${desk.url}/events`);
  await expect(eventRows(page)).toHaveCount(3);
  const paths: string[] = [];
  page.on("request", (request) => paths.push(new URL(request.url()).pathname));

  await clickRow(eventRow(page, "evt_n0"));
  await expectQuery(page, [["event", "evt_n0"]]);
  await panel(page).getByRole("button", { name: "Next event" }).click();
  await expectQuery(page, [["event", "evt_n1"]]);
  await expect(eventRow(page, "evt_n1")).toHaveAttribute("aria-current", "true");
  expect(paths.filter((path) => path === "/events" || path === "/api/events")).toEqual([]);

  await page.reload();
  await expect(panel(page).getByRole("tree")).toContainText("evt_n1");
  await page.goBack();
  await expect(panel(page)).toBeHidden();
});

test("a row is a real link", async ({ page, context, desk }) => {
  desk.provider.add("stripe-v1", history(1));
  await page.goto(`${desk.url}/events`);
  for (const how of [{ button: "middle" as const }, { modifiers: ["ControlOrMeta" as const] }]) {
    const opened = context.waitForEvent("page");
    await clickRow(eventRow(page, "evt_n0"), how);
    await expect(await opened).toHaveURL(`${desk.url}/events/evt_n0`);
  }
  await expect(panel(page)).toBeHidden();
});

test("a connected account's event opens after a reload, even without its filter", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_shop", account: "acct_shop" })], "acct_shop");
  await page.goto(`${desk.url}/events?context=acct_shop`);
  await clickRow(eventRow(page, "evt_shop"));
  await page.getByRole("button", { name: "Clear all" }).click();
  await expect(page).not.toHaveURL(/[?&]context=/);
  await page.reload();
  await expect(panel(page).getByRole("tree")).toContainText("evt_shop");
});

test("refresh brings in new events", async ({ page, desk }) => {
  await page.goto(`${desk.url}/events`);
  await expect(page.getByText("No events yet")).toBeVisible();
  desk.provider.add("stripe-v1", history(1));
  // The server keeps its newest page for a few seconds.
  await expect(async () => {
    await page.getByRole("button", { name: "Refresh" }).click();
    await expect(eventRow(page, "evt_n0")).toBeVisible({ timeout: 1000 });
  }).toPass();
});

test("a failed source is never taken for an empty list", async ({ page, desk }) => {
  desk.provider.add("komoju", [komojuEvent({ id: "konbini" })]);
  desk.provider.inject({ source: "komoju", kind: "unauthorized" });
  await page.goto(`${desk.url}/events`);
  await expect(page.getByText("The search is incomplete")).toBeVisible();
  await expect(page.getByRole("status").filter({ hasText: "Some events may be missing." })).toContainText(
    "KOMOJU",
  );
  await expect(page.getByText("No events")).toBeHidden();
  await expectAccessible(page);

  desk.provider.clearFaults();
  await page.getByRole("button", { name: "Try again" }).click();
  await expectIds(page, ["konbini"]);
  await expect(page.getByText("Some events may be missing.")).toBeHidden();
});

test("a source that recovers has its late rows sorted in, and its warning ends", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", history(120));
  desk.provider.add("komoju", [komojuEvent({ id: "konbini" })]);
  desk.provider.inject({ source: "komoju", kind: "unauthorized" });
  await page.goto(`${desk.url}/events`);
  await expect(page.getByText("Some events may be missing.")).toBeVisible();

  desk.provider.clearFaults();
  await scrollUntil(page, "That is the end of the list.");
  await expect(page.getByText("Some events may be missing.")).toBeHidden();
  await page.mouse.wheel(0, -10_000);
  await expect.poll(async () => (await shownIds(page)).slice(0, 2)).toEqual(["konbini", "evt_n0"]);
});

test("when every source fails, it says why and can try again", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", history(1));
  desk.provider.inject({ kind: "unauthorized" });
  await page.goto(`${desk.url}/events`);
  await expect(page.getByRole("alert").filter({ hasText: "Events could not be loaded" })).toContainText(
    "key",
  );
  desk.provider.clearFaults();
  await page.getByRole("button", { name: "Try again" }).click();
  await expectIds(page, ["evt_n0"]);
});

for (const [kind, action, rowAfter] of [
  ["unauthorized", "Try again", "evt_n100"],
  ["expired_cursor", "Start again", "evt_n0"],
] as const) {
  test(`a later page that fails (${kind}) keeps the rows and offers "${action}"`, async ({ page, desk }) => {
    desk.provider.add("stripe-v1", history(104));
    desk.provider.inject({ source: "stripe-v1", kind, skip: kind === "unauthorized" ? 1 : 0 });
    await page.goto(`${desk.url}/events?source=stripe-v1`);
    await scrollUntil(page, "Older events could not be loaded.");
    await expect(eventRows(page).last()).toBeInViewport();

    desk.provider.clearFaults();
    await page.getByRole("alert").getByRole("button", { name: action }).click();
    if (kind === "unauthorized") await scrollUntil(page, "That is the end of the list.");
    await expect(eventRow(page, rowAfter)).toBeInViewport();
  });
}

test("a long scan stops after a few requests, says how far it got, and goes on when asked", async ({
  page,
}) => {
  let requests = 0;
  await page.route("**/api/events?*", (route) => {
    requests++;
    const searchedBackTo = `2026-12-0${9 - requests}T10:00:00.000Z`;
    const nextCursor = requests < 6 ? `page${requests}` : null;
    return route.fulfill({ json: { data: [], nextCursor, servedBy: "live", warnings: [], searchedBackTo } });
  });
  await page.goto("/events?q=nobody");
  await expect(page.getByRole("button", { name: "Keep looking" })).toBeVisible();
  await expect(page.getByText("Looked back to Dec 5, 2026, 10:00:00 UTC.")).toBeVisible();
  await expect(page.getByText("No events")).toBeHidden();

  await page.getByRole("button", { name: "Keep looking" }).click();
  await expect(page.getByText("No events match")).toBeVisible();
  expect(requests).toBe(6);
});

test("on a phone the panel covers the table, takes the focus and gives it back", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto("/events");
  const link = eventRows(page).nth(2).locator("a:not([tabindex])");
  await link.focus();
  expect(await page.getByRole("table").evaluate((table) => table.scrollWidth)).toBeLessThanOrEqual(390);
  await expectAccessible(page);

  await page.keyboard.press("Enter");
  await expect(panel(page)).toBeFocused();
  await expect(page.getByRole("table", { name: "Events" })).toBeHidden();
  await panel(page).getByRole("button", { name: "Close" }).click();
  await expect(link).toBeFocused();
});

test("beside an open event, the mode is left out only while every row has the same", async ({
  page,
  desk,
}) => {
  const mode = page.getByRole("columnheader", { name: "Mode" });
  const live = { ...v1Event({ id: "evt_live", type: "charge.failed" }), livemode: true };
  desk.provider.add("stripe-v1", [live, v1Event({ id: "evt_test" })]);
  await gotoReady(page, `${desk.url}/events?event=evt_live`);
  await expect(mode).toBeVisible();
  await gotoReady(page, `${desk.url}/events?event=evt_live&type=charge.failed`);
  await expect(mode).toBeHidden();
  await expect(panel(page).getByText("Live mode")).toBeVisible();
});
