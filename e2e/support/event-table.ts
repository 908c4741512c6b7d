import type { Page } from "@playwright/test";
import { expect } from "./fixtures";

/** The event rows that are in the page now, without the header. */
export function eventRows(page: Page) {
  return page.getByRole("row").filter({ has: page.getByRole("cell") });
}

export function eventRow(page: Page, id: string) {
  return page.getByRole("row").filter({ has: page.locator(`a[href*="/events/${id}"]`) });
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
