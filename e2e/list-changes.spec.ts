import { v1Event } from "@/lib/demo/samples";
import { settingsFor } from "./support/app";
import { borrowApp } from "./support/borrowed-app";
import { clickRow, eventRow, eventRows, expectIds, gotoReady, panel } from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { history } from "./support/history";

test("an id that two accounts hold is two rows, each with its own link", async ({ page, provider }) => {
  provider.add("stripe-v1", [v1Event({ id: "evt_twin" })]);
  // Moving the key to a suffix stores its events a second time, under the new name.
  const keptFolder = test.info().outputPath();
  const before = await borrowApp(settingsFor(provider), { keptFolder });
  await before.sync().finally(before.stop);
  const app = await borrowApp(
    { ...settingsFor(provider), STRIPE_SECRET_KEY: "", STRIPE_SECRET_KEY_EU: provider.stripeKey },
    { keptFolder },
  );
  try {
    await app.sync();
    await gotoReady(page, `${app.url}/events`);
    await expectIds(page, ["evt_twin", "evt_twin"]);
    await page.getByRole("button", { name: "Source" }).click();
    await expect(page.getByRole("checkbox", { name: "stripe (key removed)" })).toBeVisible();
    await page.keyboard.press("Escape");

    await clickRow(eventRows(page).first());
    const accounts = [];
    for (const index of [0, 1]) {
      await expect(eventRows(page).nth(index)).toHaveAttribute("aria-current", "true");
      await expect(panel(page).getByRole("tree")).toBeVisible();
      const link = await panel(page).getByRole("link", { name: "Open as a page" }).getAttribute("href");
      accounts.push(new URL(link ?? "", app.url).searchParams.get("account"));
      await page.keyboard.press("j");
    }
    expect(accounts.sort()).toEqual(["stripe", "stripe-eu"]);
    await expect(page).toHaveURL(/event_account=/);
  } finally {
    await app.stop();
  }
});

test("a mistyped filter in the address is named, with the nearest known one", async ({ page }) => {
  await page.goto("/events?tpye=invoice.paid");
  await expect(page.getByRole("status").filter({ hasText: '"tpye"' })).toContainText('"type"');
});

test("a rebuild is mentioned once, offers no retry, and its notice ends by itself", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", history(2));
  let warnings = [{ account: "", source: "", code: "rebuilding", message: "Older ones may be missed." }];
  await page.route("**/api/events?*", async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), warnings } }),
  );
  await page.clock.install();
  await gotoReady(page, `${desk.url}/events?source=stripe-v1`);
  const notice = page.getByText("Stored events are being updated.");
  await expect(notice).toHaveCount(1);
  await expect(page.getByRole("button", { name: "Try again" })).toHaveCount(0);

  await clickRow(eventRow(page, "evt_n0"));
  warnings = [];
  await expect(async () => {
    await page.clock.fastForward(10_000);
    expect(await notice.count()).toBe(0);
  }).toPass();
  await page.unrouteAll({ behavior: "ignoreErrors" });
});
