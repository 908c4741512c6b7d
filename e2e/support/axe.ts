import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

/** A theme changes nothing but colours, and these are the rules that read them. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

async function expectNoViolations(page: Page, within: string, options: axe.RunOptions = {}) {
  // A first visit's page is hidden until it is drawn in the browser's zone.
  await expect(page.locator("html")).not.toHaveAttribute("data-zone-pending");
  // Loading axe takes longer than most checks, so each document does it once.
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(`${axe.source};null`);
  const found = await page.evaluate(
    async ([within, options]) => {
      const { axe: inPage } = window as unknown as { axe: typeof axe };
      const { violations } = await inPage.run(within, { ...options, resultTypes: ["violations"] });
      return violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)]);
    },
    [within, options] as const,
  );
  expect(found).toEqual([]);
}

export const expectAccessible = (page: Page, within = "html") => expectNoViolations(page, within);

export async function expectAccessibleInBothThemes(page: Page, within = "html") {
  await page.emulateMedia({ colorScheme: "dark" });
  await expectNoViolations(page, within, { runOnly: COLOUR_RULES });
  await page.emulateMedia({ colorScheme: "light" });
  await expectNoViolations(page, within);
}
