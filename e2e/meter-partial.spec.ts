import { meterReport } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/fixtures";
import { problemRows, totals } from "./support/meter-errors";

test("a long scan shows how far it is, survives a failure, and ends exact", async ({ page, desk }) => {
  const reports = Array.from({ length: 2500 }, (_, age) =>
    meterReport({
      createdMs: Date.now() - (age + 1) * 600_000,
      errors: [{ code: "archived_meter", count: 3 }],
    }),
  );
  desk.provider.add("stripe-v2", reports);
  let cut = () => {};
  const wasCut = new Promise<void>((resolve) => (cut = resolve));
  let asked = 0;
  await page.route("**/api/meter-errors?*", (route) =>
    ++asked === 2 ? wasCut.then(() => route.abort()) : route.continue(),
  );

  await page.goto(`${desk.url}/meter-errors`);
  await expect(page.getByRole("progressbar", { name: "Reports read" })).toBeVisible();
  await expect(page.getByText("counts so far. Read back to")).toBeVisible();
  await expectAccessible(page);
  cut();
  await expect(page.getByText("Reading stopped, so these counts are partial.")).toBeVisible();
  await expect(totals(page).first()).toContainText("at least");
  await expect(problemRows(page)).toContainText("at least");

  await page.getByRole("button", { name: "Try again" }).click();
  await expect(totals(page).first()).toHaveText("7,500 usage events rejected");
  await expect(page.getByRole("progressbar")).toBeHidden();
});

test("a search that could not read every report says so", async ({ page, desk }) => {
  const samples = [{ identifier: "use-1", message: "Too late." }];
  desk.provider.add("stripe-v2", [meterReport({ errors: [{ code: "archived_meter", count: 9, samples }] })]);
  desk.provider.inject({ source: "stripe-v2", kind: "malformed_event" });
  await page.goto(`${desk.url}/meter-errors?q=use-1`);
  await expect(page.getByRole("heading", { name: "At least 1 matching" })).toContainText("1 problem so far");
  await expect(problemRows(page)).toContainText("1 matching sample so far");
});

test("'No errors' is said only when it is known", async ({ page, desk }) => {
  const noErrors = page.getByRole("heading", { name: "No errors" });
  desk.provider.inject({ source: "stripe-v2", kind: "forbidden" });
  await page.goto(`${desk.url}/meter-errors`);
  await expect(page.getByRole("heading", { name: "Meter errors could not be loaded" })).toBeVisible();

  desk.provider.clearFaults();
  desk.provider.inject({ source: "stripe-v2", kind: "malformed_event" });
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByText("Some reports could not be read")).toBeVisible();
  await expect(noErrors).toBeHidden();

  desk.provider.clearFaults();
  await page.goto(`${desk.url}/meter-errors?from=7d`);
  await expect(noErrors).toBeVisible();
  await expectAccessible(page);

  await page.goto(`${desk.url}/meter-errors/stripe~te`);
  await expect(page.getByRole("heading", { name: "Problem not found" })).toBeVisible();
  await expectAccessible(page);
});

test("a report without details is flagged, never counted as no errors", async ({ page, desk }) => {
  desk.provider.add("stripe-v2", [meterReport({ errors: [], data: undefined })]);
  await page.goto(`${desk.url}/meter-errors?code=no_meter`);
  await expect(page.getByRole("heading", { name: "Details not available" })).toBeVisible();
  await page.getByRole("link", { name: "Find them among the reports" }).click();
  await page.getByRole("table", { name: "Events" }).getByText("details not available").click();
  const report = page.getByRole("region", { name: "Rejected usage" });
  await expect(report).toContainText(/mtr_test_61Sample.*Details not available/);
  await expect(report).not.toContainText("Total");
});

test("every shape of sample is shown, and a total that differs is explained", async ({ page, desk }) => {
  const sample_errors = [
    { error_message: "<b>one</b>", request: { identifier: "by-identifier" } },
    { error_message: "two", request: { id: "", idempotency_key: "by-key" } },
    { error_message: "three" },
  ];
  const error_types = [
    { code: "no_meter", error_count: 60, sample_errors },
    { code: "quota_spent", error_count: 30 },
  ];
  const data = { reason: { error_count: 100, error_types } };
  desk.provider.add("stripe-v2", [meterReport({ id: "evt_test_odd", meterId: null, errors: [], data })]);
  const explanation = page.getByText("a total of 100, but its error types add up to 90");

  await page.goto(`${desk.url}/events/evt_test_odd`);
  await expect(explanation).toBeVisible();
  await expect(page.getByRole("article")).toContainText([
    /60 · 60%.*3 samples of 60/,
    /30 · 30%.*No samples of 30/,
  ]);
  await expect(page.getByRole("article").getByRole("listitem")).toHaveText([
    "<b>one</b>by-identifier",
    "twoby-key",
    "threeNo identifier",
  ]);

  await page.getByRole("link", { name: "Meter errors" }).click();
  await expect(totals(page).first()).toHaveText("100 usage events rejected");
  await expect(explanation).toBeVisible();
  await page.getByRole("link", { name: "Quota spent" }).click();
  await expect(page.getByRole("complementary")).toContainText(/no advice for.*Stripe sent no samples/);
});
