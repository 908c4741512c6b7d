import { readFile } from "node:fs/promises";
import { meterReport } from "@/lib/demo/samples";
import type { DemoProvider } from "@/lib/demo/server";
import { expectAccessibleInBothThemes } from "./support/axe";
import { expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { copiedBy, problemRows, putMeter, totals } from "./support/meter-errors";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
// 20:00 UTC three days ago, which is already the next day in Tokyo.
const START_MS = Math.floor(Date.now() / DAY_MS - 3) * DAY_MS + 20 * HOUR_MS;
const NO_KEY = "meter_event_no_customer_defined";

function fill(provider: DemoProvider) {
  putMeter(provider, "mtr_calls", "API requests", "api_requests");
  const noKey = (count: number, identifiers: string[]) => ({
    code: NO_KEY,
    count,
    samples: identifiers.map((identifier) => ({ identifier, message: "Key org_ref not found in payload." })),
  });
  const stranger = { identifier: "use-x", message: "No customer cus_Gone00000001 was found." };
  const typo = { identifier: "use-y", message: "No meter was found matching event_name api.request." };
  const at = (hours: number) => ({ createdMs: START_MS + hours * HOUR_MS + 12_000, meterId: "mtr_calls" });
  provider.add("stripe-v2", [
    meterReport({
      ...at(0),
      id: "evt_test_first",
      errors: [
        noKey(214, ["use-1", "use-2", "use-3", "use-4", "=使用5"]),
        { code: "meter_event_customer_not_found", count: 36, samples: [stranger] },
      ],
    }),
    meterReport({ ...at(2), errors: [noKey(1000, ["use-6"])] }),
    meterReport({ ...at(4), meterId: null, errors: [{ code: "no_meter", count: 50, samples: [typo] }] }),
    meterReport({ ...at(6), meterId: "mtr_gone", errors: [{ code: "quota_spent", count: 7 }] }),
  ]);
}

test("three clicks lead to the hand-off, and a sample's link opens for a colleague", async ({
  page,
  desk,
  browser,
}) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/events?tz=Asia/Tokyo`);
  await page.getByRole("link", { name: "Meter errors" }).click();
  await expect(totals(page)).toHaveText([
    "1,307 usage events rejected",
    "4 problems",
    "2 meters affected",
    "4 reports",
  ]);
  await expect(problemRows(page)).toContainText([
    /API requests1,2142/,
    /No meter501/,
    /API requests361/,
    /Quota spent.*mtr_gone71/,
  ]);

  await page.getByRole("link", { name: "No customer in the payload" }).click();
  const panel = page.getByRole("complementary", { name: "Problem details" });
  const day = new Date(START_MS + 35 * DAY_MS).toLocaleDateString("en-US", {
    dateStyle: "medium",
    timeZone: "Asia/Tokyo",
  });
  await expect(panel).toContainText("reads the customer from the payload key org_ref");
  await expect(panel).toContainText(`by ${day}, 05:00 UTC+9 at the latest.`);
  await expect(panel).toContainText("at least 6");
  const markdown = await copiedBy(page, panel.getByRole("button", { name: "Copy for engineering" }));
  expect(markdown).toContain("1,214 usage events rejected in 2 reports");
  expect(markdown).toContain("`use-1` in `evt_test_first`");
  expect(await copiedBy(page, panel.getByRole("button", { name: "Copy 6 identifiers" }))).toBe(
    "use-6\nuse-1\nuse-2\nuse-3\nuse-4\n=使用5",
  );
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    panel.getByRole("link", { name: "Download CSV" }).click(),
  ]);
  expect(await readFile(await download.path(), "utf8")).toMatch(/^\uFEFF[^]*'=使用5/);
  await expectAccessibleInBothThemes(page);
  const problemLink = await copiedBy(page, panel.getByRole("button", { name: "Copy link" }));

  await panel.getByRole("listitem").filter({ hasText: "use-1" }).getByRole("link").click();
  const marked = page.locator("article[aria-current]");
  await expect(marked).toContainText(/214 · 86%.*5 samples of 214/);
  await expect(page.getByRole("region", { name: "Rejected usage" })).toContainText(
    /API requests.*250 usage events/,
  );
  await expectAccessibleInBothThemes(page);
  const other = page.getByRole("article", { name: "Customer does not exist" });
  const typeLink = await copiedBy(page, other.getByRole("button", { name: "Copy link" }));

  const context = await browser.newContext({ viewport: { width: 390, height: 700 } });
  const colleague = await context.newPage();
  await colleague.goto(typeLink);
  const customer = colleague.locator("article[aria-current]").getByRole("link", { name: "cus_Gone00000001" });
  await expect(customer).toBeInViewport();
  await expect(customer).toHaveAttribute("href", /^\/objects\/cus_Gone00000001\?/);
  await colleague
    .getByRole("article", { name: "No customer in the payload" })
    .getByRole("link", { name: "Cause and fix" })
    .click();
  await expect(colleague).toHaveURL(problemLink);
  await colleague.reload();
  await expect(colleague.getByRole("heading", { level: 1 })).toHaveText(
    "No customer in the payload · API requests",
  );
  await expect(colleague.getByText(`by ${day}, 05:00 UTC+9`)).toBeVisible();
  await expectAccessibleInBothThemes(colleague);
  await context.close();
});

test("filters, sort and the open problem live in the address", async ({ page, desk }) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/meter-errors`);
  await page.getByRole("button", { name: "Last seen" }).click();
  await page.getByRole("link", { name: "No meter has this event name" }).click();
  await expectQuery(page, [
    ["problem", "stripe~test~none~no_meter"],
    ["sort", "-last_seen"],
  ]);
  await page.reload();
  await expect(problemRows(page).first()).toContainText("Quota spent");
  await expect(page.getByRole("list", { name: "Event names" })).toHaveText(
    "api.request Did you mean api_requests?at least 1",
  );
  await page.getByRole("button", { name: "Close" }).click();
  await expect(page.getByRole("link", { name: "No meter has this event name" })).toBeFocused();

  await page.getByRole("button", { name: "Meter", exact: true }).first().click();
  await page.getByRole("option", { name: "API requests" }).click();
  await expect(totals(page).first()).toHaveText("1,250 usage events rejected");
  await expect(page.getByRole("option", { name: "mtr_gone" })).toBeVisible();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Error", exact: true }).click();
  await page.getByRole("option", { name: "Customer does not exist" }).click();
  await expect(totals(page).first()).toHaveText("36 usage events rejected");
  await expect(page.getByRole("option", { name: "Quota spent" })).toBeVisible();
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Clear all" }).click();
  await page.getByRole("searchbox", { name: "Search sample identifiers" }).fill("USE-4");
  await expect(
    page.getByRole("region", { name: "Matching reports" }).locator("a[href*=evt_test_first]").first(),
  ).toBeVisible();
  await page.getByRole("link", { name: "No customer in the payload" }).click();
  await expect(page.getByRole("region", { name: "Matching samples" }).locator("mark")).toHaveText("use-4");
});

test("a search leads with its own samples, apart from the whole reports", async ({
  page,
  desk,
  archiveOf,
}) => {
  fill(desk.provider);
  const result = page.getByRole("region", { name: "Search result" });
  const samples = page.getByRole("region", { name: "Matching samples" });
  for (const { url } of [desk, await archiveOf(fill)]) {
    await page.goto(`${url}/meter-errors?q=cus_Gone00000001`);
    await expect(result.getByRole("heading")).toHaveText(
      "At least 1 matching usage event rejected, in 1 problem",
    );
    await expect(result).toContainText("whole reports, other customers included");
    await expect(totals(page).first()).toHaveText("250 usage events rejected");
    await expect(problemRows(page)).toHaveText([
      /^Customer does not exist.*1 matching sample.*361(\d days ago){2}/,
      /^No customer in the payload.*No matching sample.*2141/,
    ]);
    await problemRows(page).first().click();
    await expect(samples.getByRole("listitem")).toHaveText([/^use-x.*cus_Gone00000001/]);
  }
  await expectAccessibleInBothThemes(page);
  await page.getByRole("button", { name: "Next problem" }).click();
  await expect(samples).toContainText("No matching sample.");

  await page.goto(`${desk.url}/meter-errors?q=mtr_calls`);
  await expect(result.getByRole("heading")).toHaveText("No sample matches the search");
});

test("the chart zooms by dragging and by keyboard", async ({ page, desk }) => {
  fill(desk.provider);
  const iso = (hours: number) => new Date(START_MS + hours * HOUR_MS).toISOString().replace(".000", "");
  await page.goto(`${desk.url}/meter-errors?from=${iso(0)}&to=${iso(8)}`);
  const chart = page.getByRole("slider", { name: "Rejected usage over time" });
  const width = await chart.evaluate((element) => element.clientWidth);
  await chart.dragTo(chart, {
    sourcePosition: { x: width / 4 + 4, y: 40 },
    targetPosition: { x: width / 2 - 4, y: 40 },
  });
  await expectQuery(page, [
    ["from", iso(2)],
    ["to", iso(4)],
  ]);
  await expect(totals(page).first()).toHaveText("1,000 usage events rejected");

  await chart.press("Home");
  await expect(chart).toHaveAttribute("aria-valuetext", /22:00 to 22:02: 1,000 rejected$/);
  await chart.press("Shift+ArrowRight");
  await chart.press("Shift+ArrowRight");
  await chart.press("Enter");
  await expectQuery(page, [
    ["from", iso(2)],
    ["to", iso(2.1)],
  ]);
  await problemRows(page).click();
  await expect(page.getByText("The time filter may hide older usage")).toBeVisible();
});

test("the demo's totals are those of its reports", async ({ page, demo }) => {
  const reports = demo.provider
    .events("stripe-v2")
    .filter(({ type }) => String(type).startsWith("v1.billing.meter."));
  const rejected = reports.reduce(
    (total, { data }) => total + (data as { reason: { error_count: number } }).reason.error_count,
    0,
  );
  await page.goto("/meter-errors");
  await expect(totals(page).first()).toHaveText(`${rejected.toLocaleString("en-US")} usage events rejected`);
  await expect(totals(page).last()).toHaveText(`${reports.length.toLocaleString("en-US")} reports`);
});
