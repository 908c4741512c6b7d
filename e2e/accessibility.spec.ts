import type { Locator, Page } from "@playwright/test";
import { appFiles } from "./support/app-files";
import { expectAccessibleInBothThemes } from "./support/axe";
import { eventRows, gotoReady } from "./support/event-table";
import { ADMIN, expect, test as base } from "./support/fixtures";
import { problemRows } from "./support/meter-errors";

/** With the archive and sign-in on, the header holds the most. */
const test = base.extend({
  baseURL: ({ teamDemo }, use) => use(teamDemo.url),
  storageState: ({ teamDemo }, use) => use({ cookies: teamDemo.cookies, origins: [] }),
});
test.describe.configure({ timeout: 240_000 });

const first = async (page: Page, path: string, list = "data") =>
  (await (await page.request.get(path)).json())[list][0];
const failure = (page: Page) => first(page, "/api/events?type=invoice.payment_failed");
const problem = (page: Page) => first(page, "/api/meter-errors", "problems");

/** Addresses for the pages that need an id or have several faces. Any other page is visited as it is. */
const ADDRESSES: Record<string, (page: Page) => Promise<string[]>> = {
  "events/page.tsx": async (page) => ["/events?from=7d", `/events?event=${(await failure(page)).id}`],
  "events/[id]/page.tsx": async (page) => [
    `/events/${(await failure(page)).id}`,
    `/events/${(await first(page, "/api/events?type=v1.billing.meter.*")).id}`,
  ],
  "objects/[id]/page.tsx": async (page) => {
    const { object, customer } = await failure(page);
    return [`/objects/${object.id}`, `/objects/${customer.email}`];
  },
  "meter-errors/page.tsx": async (page) => [
    "/meter-errors",
    `/meter-errors?problem=${(await problem(page)).id}`,
  ],
  "meter-errors/[id]/page.tsx": async (page) => [`/meter-errors/${(await problem(page)).id}`],
  "go/page.tsx": async () => ["/go?refused=secret"],
  "sign-in/page.tsx": async (page) =>
    page
      .context()
      .clearCookies()
      .then(() => ["/sign-in"]),
};

/** What sticks out of the screen, or makes the page or its header scroll sideways. */
function overflowing(page: Page) {
  return page
    .locator("html, main, body > header, main :is(aside, section), [role=dialog]")
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => {
          const { left, right } = box.getBoundingClientRect();
          return left < 0 || right > innerWidth + 0.5 || box.scrollWidth > box.clientWidth + 1;
        })
        .map((box) => box.outerHTML.slice(0, 150)),
    );
}

async function expectUsable(page: Page, within?: string) {
  await expect(page.locator('[class*="animate-pulse"]')).toHaveCount(0);
  await expectAccessibleInBothThemes(page, within);
  expect(await overflowing(page), page.url()).toEqual([]);
}

for (const width of [1440, 390]) {
  test.describe(`in light and dark, ${width} px wide`, () => {
    test.use({ viewport: { width, height: 844 } });

    for (const { file, path } of [...appFiles("page"), { file: "not-found.tsx", path: "/nowhere" }]) {
      test(`${file} passes axe and fits, with each menu open too`, async ({ page }) => {
        const addresses = (await ADDRESSES[file]?.(page)) ?? [path];
        expect(addresses.join(), "This page needs an entry in ADDRESSES.").not.toContain("any_1");
        const seen = new Set<string>();
        for (const address of addresses) {
          await page.goto(address, { waitUntil: "networkidle" });
          await expectUsable(page);
          // The header is the same everywhere, and a panel on a phone covers what is under it.
          const scope = file === "status/page.tsx" ? "body" : address === addresses[0] ? "main" : "aside";
          for (const menu of await page.locator(`${scope} [aria-haspopup]:visible`).all()) {
            const name = await menu.innerText();
            if (name && seen.has(name)) continue;
            seen.add(name);
            await menu.press("Enter");
            await expect(page.getByRole("dialog")).toBeVisible();
            await expectUsable(page, "[role=dialog]");
            await page.keyboard.press("Escape");
            await expect(menu).toBeFocused();
          }
        }
      });
    }

    test("the box passes axe and fits", async ({ page }) => {
      await page.goto("/status", { waitUntil: "networkidle" });
      const box = page.getByRole("textbox", { name: "Go to anything" });
      await box.click();
      for (const text of ["", "ORDER-1042", "???"]) {
        await box.fill(text);
        await expect(box).toHaveAccessibleDescription(/\w/);
        await expectUsable(page, "body > header");
      }
    });
  });
}

test("the header fits at every width, even with a long zone", async ({ page }) => {
  await page.goto("/status?tz=America/Argentina/Buenos_Aires", { waitUntil: "networkidle" });
  for (const width of [390, 640, 768, 1024, 1280]) {
    await page.setViewportSize({ width, height: 844 });
    expect.soft(await overflowing(page), `${width} px`).toEqual([]);
  }
});

test("the list of keys passes axe and fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await gotoReady(page, "/events");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectUsable(page);
});

/** Presses Tab until the target has the focus, then the key. */
async function reach(target: Locator, key = "Enter") {
  const { keyboard } = target.page();
  await expect(target).toBeVisible();
  for (let tabs = 0; tabs < 60 && !(await target.evaluate((own) => own.matches(":focus"))); tabs++) {
    await keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
  await keyboard.press(key);
}

async function enter(field: Locator, text: string) {
  await reach(field, "End");
  await field.page().keyboard.type(`${text}\n`);
}

const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });

test("by keyboard alone: filter, save a view, export, open an event and copy its link", async ({ page }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("/events", { waitUntil: "networkidle" });
  await reach(button(page, "Type"));
  await enter(page.getByRole("dialog").getByRole("combobox"), "invoice.paid");
  await page.keyboard.press("Escape");
  await expect(page).toHaveURL(/type=invoice\.paid/);

  await reach(button(page, "Views"));
  await reach(button(page, "Save this view"));
  await enter(page.getByLabel("Name this view"), "Paid invoices");
  await expect(page.getByRole("link", { name: "Paid invoices" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Views")).toBeFocused();

  await reach(button(page, "Export"));
  const download = page.waitForEvent("download");
  await reach(page.getByRole("link", { name: /^CSV/ }));
  expect((await download).suggestedFilename()).toMatch(/\.csv$/);

  await reach(eventRows(page).first().locator('a:not([tabindex="-1"])').first());
  await reach(button(page.getByRole("complementary"), "Copy link"));
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("/events/evt_");
});

test("by keyboard alone: acknowledge a problem and leave a note", async ({ page }) => {
  await page.goto("/meter-errors", { waitUntil: "networkidle" });
  await reach(problemRows(page).first().getByRole("link").first());
  await reach(button(page, "Acknowledge"));
  await expect(page.getByRole("group", { name: "Triage" })).toContainText("Acknowledged");
  await enter(page.getByLabel("Add a note"), "Asked billing");
  await reach(button(page, "Add note"));
  await expect(page.getByRole("region", { name: "Activity" }).getByRole("list")).toContainText(
    "Asked billing",
  );
});

test("by keyboard alone: sign in and add a person", async ({ page }) => {
  await page.context().clearCookies();
  await page.goto("/status", { waitUntil: "networkidle" });
  await reach(page.getByLabel("Email"), "End");
  await page.keyboard.type(ADMIN.email);
  await enter(page.getByLabel("Password"), ADMIN.password);
  await page.waitForURL("/status", { waitUntil: "networkidle" });
  await reach(page.getByRole("button", { name: /^Account/ }));
  await reach(page.getByRole("link", { name: "People" }));
  await enter(page.getByLabel("Email"), "mei@example.com");
  await expect(page.getByRole("list", { name: "People" })).toContainText("mei@example.com");
});
