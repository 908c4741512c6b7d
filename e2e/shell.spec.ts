import { v1Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { borrowApp } from "./support/borrowed-app";
import { clickRow, eventRows, expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";

test.use({ timezoneId: "Asia/Tokyo" });

test("the chosen zone is remembered, but never changes what a link with times means", async ({
  page,
  desk,
}) => {
  const yesterday = new Date(Date.now() - 86_400_000).toISOString().slice(0, 10);
  desk.provider.add("stripe-v1", [v1Event({ createdMs: Date.parse(`${yesterday}T03:04:05Z`) })]);
  await page.goto(`${desk.url}/events`);
  await expect(eventRows(page)).toContainText("12:04:05");

  await page.getByRole("button", { name: /^Time zone: .*Tokyo/ }).click();
  await expect(page.getByRole("option").first()).toHaveText(/Asia\/Tokyo.*This browser/);
  await expectAccessible(page);
  await page.getByRole("combobox").fill("kolkata");
  await page.keyboard.press("Enter");
  await expect(eventRows(page)).toContainText("08:34:05");

  await page.goto(`${desk.url}/events`);
  await expect(eventRows(page)).toContainText("08:34:05");
  await page.getByRole("button", { name: "Any time" }).click();
  await page.getByRole("button", { name: "Last 7 days" }).click();
  await expectQuery(page, [
    ["from", "7d"],
    ["tz", "Asia/Kolkata"],
  ]);

  await page.goto(`${desk.url}/events?from=${yesterday}`);
  await expect(eventRows(page)).toContainText("03:04:05");
});

test("times are in the browser's zone from the first sight of them", async ({ page, archiveOf }) => {
  const yesterday = new Date(Date.now() - 86_400_000).toISOString().slice(0, 10);
  const event = v1Event({ createdMs: Date.parse(`${yesterday}T03:04:05Z`) });
  const desk = await archiveOf((provider) => provider.add("stripe-v1", [event]));
  let release;
  const scripts = new Promise((resolve) => (release = resolve));
  await page.route("**/_next/static/**/*.js", (route) => scripts.then(() => route.continue()));
  await page.goto(`${desk.url}/events`, { waitUntil: "commit" });
  await expect(page.getByText("03:04:05")).toBeAttached();
  await expect(page.getByText("03:04:05")).toBeHidden();
  release();
  await expect(page.getByText("12:04:05")).toBeVisible();

  const later = await (await page.request.get(`${desk.url}/events`)).text();
  expect(later).toContain("12:04:05");
  await page.goto(`${desk.url}/events?from=${yesterday}`);
  await expect(eventRows(page)).toContainText("03:04:05");
});

test("one click in the calendar picks a whole day, and a second a range", async ({ page, desk }) => {
  const tokyoDay = (daysAgo) =>
    new Date(Date.now() + 9 * 3_600_000 - daysAgo * 86_400_000).toISOString().slice(0, 10);
  const at = (daysAgo, clock) => v1Event({ createdMs: Date.parse(`${tokyoDay(daysAgo)}T${clock}+09:00`) });
  desk.provider.add("stripe-v1", [
    at(3, "23:59:59"),
    at(2, "00:00:00"),
    at(2, "23:59:58"),
    at(1, "00:00:01"),
  ]);
  async function pick(daysAgo) {
    const day = page.locator(`[data-day="${tokyoDay(daysAgo)}"] button`);
    await expect(page.getByRole("grid", { name: /\d{4}/ })).toBeVisible();
    if ((await day.count()) === 0) await page.getByRole("button", { name: /Previous Month/ }).click();
    await day.click();
  }
  await page.goto(`${desk.url}/events`);
  await page.getByRole("button", { name: "Any time" }).click();
  await pick(2);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(eventRows(page)).toContainText(["23:59:58", "00:00:00"]);
  await expect(eventRows(page)).toHaveCount(2);

  await page.getByRole("button", { name: "Custom time" }).click();
  await pick(3);
  await page.getByRole("button", { name: "Apply" }).click();
  await expectQuery(page, [
    ["from", tokyoDay(3)],
    ["to", tokyoDay(1)],
    ["tz", "Asia/Tokyo"],
  ]);
  await expect(eventRows(page)).toHaveCount(3);
});

test("the theme follows the system until one is chosen, which the server then sends", async ({ page }) => {
  await page.goto("/events");
  await expect(eventRows(page).first()).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.getByRole("button", { name: "Switch to dark" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(17, 18, 23)");
  expect(await (await page.reload())?.text()).toContain('data-theme="dark"');
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the table and its panel pass axe in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("/events?from=7d");
    await expect(eventRows(page).first()).toBeVisible();
    await expectAccessible(page);
    await clickRow(eventRows(page).first());
    await expect(page.getByRole("tree")).toBeVisible();
    await expectAccessible(page);
  });
}

test("the first Tab offers a way past the header", async ({ page }) => {
  await page.goto("/events");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to content" })).toBeInViewport();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("only the demo says that its data is invented, and how to connect", async ({ page }) => {
  const banner = page.getByRole("region", { name: "Demo" });
  await page.goto("/events");
  await expect(banner).toBeHidden();

  const app = await borrowApp({});
  try {
    await page.goto(app.url);
    await expect(banner).toContainText(/invented data.*STRIPE_SECRET_KEY/);
    await expect(eventRows(page).first()).toBeVisible();
    await expectAccessible(page);
  } finally {
    await app.stop();
  }
});

test("an unknown address says so and leads to the events", async ({ page }) => {
  expect((await page.goto("/nowhere?type=a.b"))?.status()).toBe(404);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Go to events" }).click();
  await expect(eventRows(page).first()).toBeVisible();
});
