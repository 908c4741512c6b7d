import { meterReport } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import {
  clickRow,
  eventRow,
  eventRows,
  expectQuery,
  gotoReady,
  panel,
  tableScroller,
} from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { history } from "./support/history";
import { problemRows } from "./support/meter-errors";

test("keys step through rows and pages, and a whole walk is one step for Back", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", history(52));
  await gotoReady(page, `${desk.url}/events`);
  for (const key of ["j", "ArrowDown", "j", "k", "Enter"]) await page.keyboard.press(key);
  await expectQuery(page, [["event", "evt_n1"]]);
  for (let step = 1; step < 49; step++) await page.keyboard.press("j");
  await expect(eventRow(page, "evt_n50")).toBeAttached();
  for (const key of ["j", "j", "j"]) await page.keyboard.press(key);
  // The address follows a moment behind the keys, so a walk must reach its end there before it turns.
  await expectQuery(page, [["event", "evt_n51"]]);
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

test("the same keys step through problems, and leave the matching reports their own", async ({
  page,
  desk,
}) => {
  const errors = ["a", "b", "c"].map((code, index) => ({ code, count: 9 - index }));
  desk.provider.add(
    "stripe-v2",
    [1, 2].map(() => meterReport({ meterId: "mtr_calls", errors })),
  );
  const reports = page.getByRole("region", { name: "Matching reports" }).locator(eventRows(page));
  await page.goto(`${desk.url}/meter-errors`);
  await expect(problemRows(page)).toHaveCount(3);
  await page.keyboard.type("/mtr_calls\n");
  await expect(reports).toHaveCount(2);
  await page.getByRole("searchbox").blur();

  for (const key of ["j", "ArrowDown", "k", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/mtr_calls~a/);
  for (const key of ["j", "ArrowDown", "j"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/mtr_calls~c/);
  await page.keyboard.press("ArrowUp");
  await expect(page).toHaveURL(/mtr_calls~b/);
  await page.goBack();
  await expectQuery(page, [["q", "mtr_calls"]]);
  await page.goForward();
  await expect(page.getByRole("complementary")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(problemRows(page).nth(1).getByRole("link")).toBeFocused();

  await reports.first().getByRole("link").first().press("j");
  await expect(reports.nth(1).locator(":focus")).toHaveCount(1);
});

test("on a page without a search, ? lists the keys and / goes to the header's box", async ({ page }) => {
  await page.goto("/status", { waitUntil: "networkidle" });
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await expect(page.getByRole("textbox", { name: "Go to anything" })).toBeFocused();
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
  await clickRow(row);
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
