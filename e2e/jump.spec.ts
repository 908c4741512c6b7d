import type { Page } from "@playwright/test";
import { komojuEvent, meterReport, v1Event } from "@/lib/demo/samples";
import type { DemoProvider } from "@/lib/demo/server";
import { expectIds } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const EVENT = "event00000000000000000001";
const PAYMENT = "payment000000000000000001";
const box = (page: Page) => page.getByRole("textbox", { name: "Go to anything" });

function fill(provider: DemoProvider) {
  const report = (id: string, ...identifiers: string[]) => {
    const samples = identifiers.map((identifier) => ({ identifier, message: "No meter." }));
    return meterReport({ id, errors: [{ code: "no_meter", count: 2, samples }] });
  };
  const ada = { id: "cus_Ada1", object: "customer", email: "ada@example.com", name: "Ada Byron" };
  const payment = { id: PAYMENT, resource: "payment", external_order_num: "ORDER-7" };
  provider.add("komoju", [komojuEvent({ id: EVENT, data: payment })]);
  provider.add("stripe-v2", [report("evt_r1", "use-1", "use-2"), report("evt_r2", "use-2")]);
  provider.add("stripe-v1", [
    v1Event({ id: "evt_Ada", object: ada, request: { id: "req_Ab1" } }),
    v1Event({ type: "invoice.paid", object: { id: "in_1A", object: "invoice", number: "8F2-0042" } }),
  ]);
  provider.putObject("/v1/account", { id: "acct_Own1", object: "account" });
}

async function paste(page: Page, text: string) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function openBox(page: Page, url: string) {
  await page.goto(url);
  await expect(page.getByRole("banner").locator("kbd").first()).toContainText("K");
  await page.keyboard.press("ControlOrMeta+k");
}

test("/go settles what a value names, with the archive and without", async ({ desk, archiveOf }) => {
  fill(desk.provider);
  const expected = {
    "": "/events",
    [EVENT]: `/events/${EVENT}`,
    [PAYMENT]: `/objects/${PAYMENT}?kind=payment&account=komoju`,
    "`order-7`.": "/objects/ORDER-7?kind=order&account=komoju",
    "8F2-0042": "/objects/in_1A?kind=invoice&account=stripe",
    "use-1": "/events/evt_r1?q=use-1",
    "use-2": "/events?q=use-2",
    "https://dashboard.stripe.com/acct_Own1/invoices/in_1A": "/objects/in_1A",
    "https://dashboard.stripe.com/acct_Shop1/invoices/in_1A": "/objects/in_1A?context=acct_Shop1",
    "https://old.example.com/events?type=a.b": "/events?type=a.b",
    sk_test_demo: "/go?refused=secret",
  };
  for (const { url } of [desk, await archiveOf(fill)]) {
    const found: Record<string, string | null> = {};
    for (const q of Object.keys(expected)) {
      const { headers } = await fetch(`${url}/go?${new URLSearchParams({ q })}`, { redirect: "manual" });
      found[q] = headers.get("location");
    }
    expect(found).toEqual(expected);
  }
});

test("a help desk's link with an unknown plus address never opens the shorter one unasked", async ({
  page,
}) => {
  await page.goto("/go?q=nobody+usage@example.com");
  await expect(page.getByRole("heading", { name: "Which email did you mean?" })).toBeVisible();
  await page.getByRole("link", { name: "usage@example.com", exact: true }).click();
  await expect(page).toHaveURL(/\/objects\/usage%40example\.com/);
});

test("the box says where a paste leads, and Enter goes there", async ({ page, desk }) => {
  fill(desk.provider);
  await openBox(page, `${desk.url}/status`);
  await paste(page, "Ada Byron <ada@example.com>\n");
  await expect(box(page)).toHaveAccessibleDescription("Open the timeline of ada@example.com");
  await page.keyboard.press("Enter");
  await expect(page.locator("main header")).toContainText(/Ada Byron.*ada@example.com.*cus_Ada1/);

  await page.keyboard.press("ControlOrMeta+k");
  await paste(page, "https://dashboard.stripe.com/test/logs/req_Ab1");
  await page.keyboard.press("Enter");
  await expectIds(page, ["evt_Ada"]);

  await page.keyboard.press("ControlOrMeta+k");
  await paste(page, "use-1");
  await page.keyboard.press("Enter");
  await expect(page.locator("mark").first()).toHaveText("use-1");
  await page.goBack();
  await expectIds(page, ["evt_Ada"]);
});

test("empty, it offers the pages, and Escape gives the focus back", async ({ page }) => {
  await openBox(page, "/events");
  await page.getByRole("searchbox").focus();
  await page.keyboard.press("ControlOrMeta+k");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+k");
  await expect(box(page)).toHaveAccessibleDescription(/Events.*Meter errors.*Status/);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/status$/);
});

test("a pasted key never leaves the browser, from the box or the search field", async ({ page, desk }) => {
  fill(desk.provider);
  const sent: string[] = [];
  page.on("request", (request) => sent.push(request.url()));
  await openBox(page, `${desk.url}/events`);
  await paste(page, "sk_test_pasted");
  await page.keyboard.press("Enter");
  await expect(box(page)).toHaveAccessibleDescription(/secret key/);
  await page.getByRole("searchbox").fill("sk_test_pasted");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("search").getByRole("alert")).toContainText("secret key");

  await page.getByRole("searchbox").clear();
  await paste(page, "Could you look at `cus_Ada1`, please?");
  await expectIds(page, ["evt_Ada"]);
  expect([...sent, page.url()].filter((url) => url.includes("sk_test"))).toEqual([]);
});

test("the date fields take dates as people write them, and name an ambiguous one", async ({ page }) => {
  await page.goto("/events");
  await page.getByRole("button", { name: "Any time" }).click();
  const fields = page.getByRole("dialog").getByRole("textbox");
  for (const end of [0, 1]) await fields.nth(end).fill("01/02/2026");
  await page.keyboard.press("Enter");
  const refusal = /ambiguous.*01\/02\/2026/;
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText([refusal, refusal]);
  await fields.first().fill("2026年12月1日");
  await fields.last().fill("Dec 2 2026");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main")).toContainText(/Dec 1\b.*Dec 2\b/);

  await page.goto("/audit");
  await page.getByLabel("From").fill("2026年12月1日");
  await page.getByLabel("Before").fill("01/02/2026");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(refusal);
});

test("a search that finds nothing offers what was likely meant, and Escape leaves the field", async ({
  page,
  desk,
}) => {
  const object = { id: "ch_1", object: "charge", metadata: { order: "JP-376432" } };
  desk.provider.add("stripe-v1", [
    v1Event({ id: "evt_order", object }),
    v1Event({ id: "evt_failed", type: "invoice.payment_failed" }),
  ]);
  await page.goto(`${desk.url}/events?q=Order+%23JP-376432`);
  await page.getByRole("button", { name: "Search only for JP-376432" }).click();
  await expectIds(page, ["evt_order"]);

  await page.getByRole("searchbox").fill("invoice.payment_failed");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("main")).toBeFocused();
  await page.getByRole("button", { name: "Use it as a type" }).click();
  await expectIds(page, ["evt_failed"]);
});
