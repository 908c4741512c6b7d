import type { Page } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import type { DemoProvider } from "@/lib/demo/server";
import { expectAccessible } from "./support/axe";
import { expectIds } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const box = (page: Page) => page.getByRole("textbox", { name: "Go to anything" });

function fill(provider: DemoProvider) {
  const anna = (id: string, email: string, daysAgo: number) =>
    v1Event({
      id: `evt_${id}`,
      createdMs: Date.now() - daysAgo * 86_400_000,
      object: { id: `cus_${id}`, object: "customer", name: "Anna Müller", email },
    });
  provider.add("stripe-v1", [anna("One1", "anna@example.com", 2), anna("Two2", "am@example.org", 3)]);
}

test("the box tells namesakes apart, and Enter still does what its first line says", async ({
  page,
  archiveOf,
}) => {
  const desk = await archiveOf(fill);
  await page.goto(`${desk.url}/status`);
  await box(page).fill("Nuller");
  await expect(box(page)).toHaveAccessibleDescription(
    /Did you mean.*anna@example.com.*cus_One1.*am@example.org/,
  );
  await expectAccessible(page, "header");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/events\?q=Nuller/);

  await box(page).fill("mul");
  await expect(page.getByRole("button", { name: /am@example.org/ })).toBeVisible();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/objects\/am%40example.org/);
});

test("with the archive off, the box says why it suggests nothing", async ({ page }) => {
  await page.goto("/status");
  await box(page).fill("anna");
  await expect(box(page)).toHaveAccessibleDescription(/only when the archive is on/);
});

test("an empty search names the word or filter at fault, and one click mends it", async ({ page, desk }) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/events?q=anna+mullre`);
  await expect(page.getByText("No event has “mullre”.")).toBeVisible();
  await page.getByRole("button", { name: "Try “muller”" }).click();
  await expectIds(page, ["evt_One1", "evt_Two2"]);

  await page.goto(`${desk.url}/events?q=anna&from=24h`);
  await page.getByRole("button", { name: "Remove the Time filter" }).click();
  await expectIds(page, ["evt_One1", "evt_Two2"]);
});
