import type { Page } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import { eventRow, gotoReady, shownIds, tableScroller } from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { history } from "./support/history";

/** Moves the page's clock from one poll to the next until the check passes. */
async function pollUntil(page: Page, check: () => Promise<void>) {
  await expect(async () => {
    await page.clock.fastForward(5000);
    await check();
  }).toPass({ intervals: [500] });
}

test("following adds more than a page of events above the reader, who is not moved", async ({
  page,
  archiveOf,
}) => {
  const { url, provider, sync } = await archiveOf((own) => own.add("stripe-v1", history(60)));
  await page.clock.install();
  await gotoReady(page, `${url}/events`);
  await page.getByRole("button", { name: "Follow" }).click();
  await tableScroller(page).evaluate((scroller) => scroller.scrollTo(0, 410));
  const row = eventRow(page, "evt_n20");
  const box = await row.boundingBox();

  provider.add(
    "stripe-v1",
    Array.from({ length: 130 }, (_, index) => v1Event({ id: `evt_new${index}` })),
  );
  await sync();
  await pollUntil(page, async () =>
    expect(await row.getAttribute("aria-rowindex")).toBe(String(130 + 20 + 2)),
  );
  await expect.poll(() => row.boundingBox()).toEqual(box);
  await expect(page.getByRole("region", { name: "Counts" })).toContainText("190 events");

  const cue = page.getByRole("button", { name: "Show new events" });
  await cue.click();
  await expect(eventRow(page, "evt_new129")).toBeInViewport();
  await expect(cue).toBeHidden();
});

test("following works without the archive, and says when it pauses for an idle reader", async ({
  page,
  desk,
}) => {
  const nowMs = Date.now();
  const expectIds = (ids: string[]) => pollUntil(page, async () => expect(await shownIds(page)).toEqual(ids));
  desk.provider.add("stripe-v1", history(1));
  await page.clock.install();
  await gotoReady(page, `${desk.url}/events`);
  await page.getByRole("button", { name: "Follow" }).click();
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_first", createdMs: nowMs - 1000 })]);
  await expectIds(["evt_first", "evt_n0"]);

  await page.clock.fastForward("11:00");
  await expect(page.getByText("Following is paused")).toBeVisible();
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_second", createdMs: nowMs })]);
  await page.clock.runFor(20_000);
  expect(asked).toEqual([]);
  await page.mouse.move(300, 300);
  await expectIds(["evt_second", "evt_first", "evt_n0"]);
});
