import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";

/** The event rows that are in the page now, without the header. */
export function eventRows(page: Page) {
  return page.getByRole("row").filter({ has: page.getByRole("cell") });
}

export function eventRow(page: Page, id: string) {
  return page.getByRole("row").filter({ has: page.locator(`a[href*="/events/${id}"]`) });
}

/** On its time. The middle of a row can be a value's own button, depending on how long that value is. */
export function clickRow(row: Locator, how?: Parameters<Locator["click"]>[0]) {
  return row.getByRole("cell").first().click(how);
}

export function shownIds(page: Page): Promise<string[]> {
  return eventRows(page).evaluateAll((rows) =>
    rows.map((row) => row.querySelector("a")?.pathname.split("/")[2] ?? ""),
  );
}

export async function expectIds(page: Page, ids: string[]) {
  await expect.poll(() => shownIds(page)).toEqual(ids);
}

export async function expectQuery(page: Page, pairs: string[][]) {
  await expect.poll(() => [...new URL(page.url()).searchParams].sort()).toEqual(pairs.toSorted());
}

export const panel = (page: Page) => page.getByRole("complementary", { name: "Event details" });

export const tableScroller = (page: Page) => page.getByRole("table", { name: "Events" }).locator("..");

/** The server's HTML shows before keys and clicks work. The status is first asked for once they do. */
export async function gotoReady(page: Page, url: string) {
  await Promise.all([page.waitForRequest(/\/api\/(status|events)/), page.goto(url)]);
  await expect(eventRows(page).first()).toBeAttached();
}
