import { eventRow, eventRows, expectQuery, gotoReady, panel, tableScroller } from "./support/event-table";
import { expect, expectAccessible, test } from "./support/fixtures";
import { history } from "./support/history";

test("keys step through rows and pages, and a whole walk is one step for Back", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", history(52));
  await gotoReady(page, `${desk.url}/events`);
  for (const key of ["j", "ArrowDown", "j", "k", "Enter"]) await page.keyboard.press(key);
  await expectQuery(page, [["event", "evt_n1"]]);
  for (let step = 1; step < 49; step++) await page.keyboard.press("j");
  await expect(eventRow(page, "evt_n50")).toBeAttached();
  for (const key of ["j", "j", "j"]) await page.keyboard.press(key);
  await page.keyboard.press("ArrowUp");
  await expectQuery(page, [["event", "evt_n50"]]);
  await expect(eventRow(page, "evt_n50")).toBeInViewport();
  await page.goBack();
  await expect(panel(page)).toBeHidden();
  await page.goForward();
  await expect(panel(page)).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(eventRow(page, "evt_n50").locator(":focus")).toHaveCount(1);
});

test("keys are left alone while typing, with a modifier, in the payload and under a menu", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", history(3));
  await gotoReady(page, `${desk.url}/events?event=evt_n0`);
  await page.keyboard.press("Alt+j");
  await page.getByRole("treeitem").first().press("j");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("dialog").press("j");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Ctrl K");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.keyboard.type("/jk");
  await expectQuery(page, [
    ["event", "evt_n0"],
    ["q", "jk"],
  ]);
});

test("Back returns to the same place deep in a list, from a page or another filter", async ({
  page,
  archiveOf,
}) => {
  const { url } = await archiveOf((provider) => provider.add("stripe-v1", history(400)));
  await page.clock.install();
  await gotoReady(page, `${url}/events`);
  const scrollTo = (px: number) =>
    tableScroller(page).evaluate((box, top) => (box.scrollTo(0, top), box.scrollTop), px);
  await expect.poll(() => scrollTo(9000), { intervals: [50] }).toBe(9000);
  const row = eventRow(page, "evt_n250");
  await row.click();
  await expect(panel(page).getByRole("tree")).toBeVisible();
  const place = await row.boundingBox();

  await panel(page).getByRole("link", { name: "Open as a page" }).click();
  await expect(eventRows(page)).toHaveCount(0);
  await page.clock.fastForward("06:00");
  await page.goBack();
  await expect.poll(() => row.boundingBox()).toEqual(place);

  await page.getByRole("searchbox", { name: "Search events" }).fill("nobody");
  await expect(page.getByRole("heading", { name: "No events match" })).toBeVisible();
  await page.goBack();
  await expect.poll(() => row.boundingBox()).toEqual(place);
  expect(await eventRows(page).count()).toBeLessThan(50);
});
