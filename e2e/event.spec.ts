import type { Page } from "@playwright/test";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { expectAccessible, expectAccessibleInBothThemes } from "./support/axe";
import { expect, test } from "./support/fixtures";

const NEW_YEAR_2027 = 1_798_761_600;

const pastDue = v1Event({
  id: "evt_pastdue",
  type: "customer.subscription.updated",
  pending_webhooks: 2,
  request: { id: "req_renewal", idempotency_key: "renew-42" },
  data: {
    object: {
      id: "sub_1Team00000001",
      object: "subscription",
      customer: "cus_Ada00000001",
      currency: "usd",
      status: "past_due",
      cancel_at: NEW_YEAR_2027,
      plan: { amount: 4900 },
      description: `${"long ".repeat(100)}ending`,
    },
    previous_attributes: { status: "active", cancel_at: null, plan: { amount: 2900 }, description: "short" },
  },
});

function field(page: Page, label: string) {
  return page.locator(`xpath=//dt[.="${label}"]/following-sibling::dd[1]`).first();
}

test("tells what changed, what caused it and what it is about", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [pastDue]);
  await page.goto(`${desk.url}/events/evt_pastdue?tz=Asia/Tokyo`);

  await expect(page.getByRole("heading", { level: 1 })).toContainText(/past due/i);
  await expect(page).toHaveTitle(/past due.*evt_pastdue/i);
  await expect(field(page, "status")).toHaveText(/active\s*past_due/);
  await expect(field(page, "cancel_at")).toHaveText(/not set\s*Jan 1, 2027, 09:00:00 UTC\+9 1798761600/);
  await expect(field(page, "plan.amount")).toHaveText(/\$29\.00 2900\s*\$49\.00 4900/);
  await expect(field(page, "Caused by")).toContainText("req_renewal");
  await expect(field(page, "Idempotency key")).toHaveText("renew-42");
  await expect(field(page, "Webhooks")).toHaveText("2 pending");
  await expect(page.getByRole("link", { name: "Open in Stripe" })).toHaveAttribute(
    "href",
    /\/test\/.*evt_pastdue$/,
  );

  await expect(field(page, "description")).not.toContainText("ending");
  await field(page, "description").getByRole("button", { name: "Read all" }).click();
  await expect(field(page, "description")).toContainText("ending");

  await expectAccessibleInBothThemes(page);
});

test("shows KOMOJU's reason, and the event that a thin twin repeats", async ({ page, desk }) => {
  desk.provider.add("komoju", [
    komojuEvent({ id: "komojuevent00000000000001", reason: "Paid at the store" }),
  ]);
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_first" })]);
  desk.provider.add("stripe-v2", [
    v2Event({ id: "evt_twin", type: "v1.customer.created", snapshot_event: "evt_first" }),
  ]);

  await page.goto(`${desk.url}/events/komojuevent00000000000001`);
  await expect(field(page, "Reason")).toHaveText("Paid at the store");
  await expect(field(page, "Amount")).toHaveText("¥1,100");

  await page.goto(`${desk.url}/events/ "evt_twin".`);
  await field(page, "Repeats event").getByRole("link").click();
  await expect(field(page, "Event ID")).toHaveText("evt_first");
  await expect(field(page, "Caused by")).toHaveText("Stripe, automatically");
});

test("hundreds of changes come a few at a time", async ({ page, desk }) => {
  const metadata = (value: string) =>
    Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`key${n}`, value]));
  const data = { object: { metadata: metadata("new") }, previous_attributes: { metadata: metadata("old") } };
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_many", data })]);
  await page.goto(`${desk.url}/events/evt_many`);

  const changes = page.getByRole("region", { name: "What changed" });
  await expect(changes.getByRole("term")).toHaveCount(10);
  await changes.getByRole("button", { name: "Show 100 more of 290" }).click();
  await expect(changes.getByRole("term")).toHaveCount(110);
});

test("a missing event names the likely causes, and can be looked for in a connected account", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", [pastDue], "acct_1Shop");
  await page.goto(`${desk.url}/events/evt_pastdue`);

  await expect(page.getByRole("main").getByRole("listitem")).toContainText([
    "older than 30 days",
    "other mode",
    "another account",
    "connected account",
  ]);
  await expectAccessible(page);

  await page.getByLabel("Connected account ID").fill(" acct_1Shop ");
  await page.getByRole("button", { name: "Look there" }).click();
  await expect(field(page, "Connected account")).toHaveText("acct_1Shop");
  await expect(
    page.getByRole("region", { name: "Related" }).getByRole("link", { name: "cus_Ada00000001", exact: true }),
  ).toHaveAttribute("href", "/objects/cus_Ada00000001?kind=customer&account=stripe&context=acct_1Shop");
});

test("a provider's failure is not called a missing event, and can be retried", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [pastDue]);
  desk.provider.inject({ kind: "forbidden" });
  await page.goto(`${desk.url}/events/evt_pastdue`);
  await expect(page.getByRole("heading", { name: "Could not ask for this event" })).toBeVisible();
  await expect(page.getByText("older than 30 days")).toBeHidden();

  desk.provider.clearFaults();
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(field(page, "Event ID")).toHaveText("evt_pastdue");
});

test("the panel shows the row's heading before the event has loaded", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [pastDue]);
  await page.route("**/api/events/evt_pastdue*", () => {});
  await page.goto(`${desk.url}/events?event=evt_pastdue`);

  const panel = page.getByRole("complementary", { name: "Event details" });
  await expect(panel.getByRole("heading", { name: /past due/i })).toBeVisible();
  await expect(panel.getByRole("status", { name: "Loading" })).toBeVisible();
});

test("without the archive the panel checks how things stand only on request, and nothing moves", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", [pastDue]);
  const asked: string[] = [];
  page.on("request", (request) => request.url().includes("/summary") && asked.push(request.url()));
  await page.goto(`${desk.url}/events?event=evt_pastdue`, { waitUntil: "networkidle" });
  const changes = page.getByRole("region", { name: "What changed" });
  const before = await changes.boundingBox();
  expect(asked).toEqual([]);

  await page.getByRole("button", { name: "Check now" }).click();
  await expect(page.getByRole("region", { name: "How it stands now" })).toContainText("is past due");
  expect(await changes.boundingBox()).toEqual(before);
});

test("how an event stands is audited as opening that event, not a timeline", async ({ page, archiveOf }) => {
  const { url } = await archiveOf((provider) => provider.add("stripe-v1", [pastDue]));
  await page.goto(`${url}/events?event=evt_pastdue`);
  await expect(page.getByRole("region", { name: "How it stands now" })).toContainText("is past due");
  const actions = async () =>
    (await (await page.request.get(`${url}/api/audit`)).json()).data.map(({ action }) => action);
  await expect.poll(actions).toContain("event.opened");
  expect(await actions()).not.toContain("timeline.opened");
});

test("copies the link without the clipboard API, and says so when it cannot", async ({
  page,
  context,
  desk,
}) => {
  desk.provider.add("stripe-v1", [pastDue]);
  await context.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await page.goto(`${desk.url}/events/evt_pastdue?tz=Asia/Tokyo`);
  const find = page.getByLabel("Find in payload");
  await find.waitFor();

  await page.getByRole("button", { name: "Copy link" }).click();
  await find.press("ControlOrMeta+v");
  await expect(find).toHaveValue(`${desk.url}/events/evt_pastdue?tz=Asia%2FTokyo`);

  await page.evaluate(() => (document.execCommand = () => false));
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.getByRole("button", { name: "Could not copy" })).toBeVisible();
});
