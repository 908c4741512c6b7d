import type { Page } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import { expectAccessibleInBothThemes } from "./support/axe";
import { expectIds, expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { copiedBy } from "./support/meter-errors";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const menu = (page: Page) => page.getByRole("dialog", { name: "Views" });
const failure = (id: string, createdMs: number) => v1Event({ id, type: "charge.failed", createdMs });

test("a view is saved, opened from another page, renamed and deleted", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [failure("evt_a", Date.now() - 60_000), v1Event()]);
  await page.goto(`${desk.url}/events?type=charge.*&from=24h&tz=Asia/Tokyo`);
  await button(page, "Views").click();
  await button(page, "Save this view").click();
  await page.getByLabel("Name this view").fill("refunds");
  await page.keyboard.press("Enter");
  await expect(menu(page).getByRole("alert")).toContainText('already a view called "Refunds"');
  await expectAccessibleInBothThemes(page);
  await page.getByLabel("Name this view").fill("Charges");
  await page.keyboard.press("Enter");

  await menu(page).getByRole("link", { name: "Meter errors today" }).click();
  await expect(page).toHaveURL(`${desk.url}/meter-errors?from=today&tz=Asia%2FTokyo`);
  await button(page, "Views").click();
  await menu(page).getByRole("link", { name: "Charges" }).click();
  await expectQuery(page, [...new URLSearchParams("type=charge.*&from=24h&tz=Asia/Tokyo")]);
  await expectIds(page, ["evt_a"]);
  await button(page, "Views").click();
  await menu(page).getByRole("link", { name: "Disputes" }).click();
  await expect(page.getByText("No events match")).toBeVisible();

  await button(page, "Views").click();
  await button(page, "Rename Charges").click();
  await page.getByLabel("New name").fill("Cards");
  await page.keyboard.press("Enter");
  await button(page, "Delete Cards").click();
  await button(page, "Delete").click();
  await expect(menu(page).getByRole("listitem")).toHaveCount(5);
});

test("a copied link shows what the sender saw, whatever comes later", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [failure("evt_seen", Date.now() - 60_000)]);
  await page.goto(`${desk.url}/events?from=1h&tz=Asia/Tokyo`);
  await expectIds(page, ["evt_seen"]);
  await button(page, "Views").click();
  const link = await copiedBy(page, button(page, "Copy link"));
  const { from = "", to = "", tz } = Object.fromEntries(new URL(link).searchParams);
  expect([Date.parse(to) - Date.parse(from), tz]).toEqual([3_600_000, "Asia/Tokyo"]);

  desk.provider.add("stripe-v1", [failure("evt_later", Date.now() + 1000)]);
  await page.goto(link);
  await expectIds(page, ["evt_seen"]);
});

test("Copy for ticket gives plain lines and only our link, in panel and page", async ({ page, desk }) => {
  const object = {
    id: "ch_1",
    object: "charge",
    amount: 4900,
    currency: "usd",
    receipt_url: "https://r.example",
  };
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_t", type: "charge.succeeded", object })]);
  for (const path of ["/events?event=evt_t", "/events/evt_t"]) {
    await page.goto(desk.url + path);
    const text = await copiedBy(page, button(page, "Copy for ticket"));
    expect(text).toContain("Amount: $49.00\nObject: ch_1\nEvent: charge.succeeded, evt_t\n");
    expect(text.match(/http\S+/g)).toEqual([`${desk.url}/events/evt_t`]);
  }
});
