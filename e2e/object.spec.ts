import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { expectAccessible, expectAccessibleInBothThemes } from "./support/axe";
import { expect, test } from "./support/fixtures";

const customer = { id: "cus_Ada00000001", object: "customer", name: "Ada Lane", livemode: false };
const created = v1Event({ id: "evt_created", object: { ...customer, name: "Ada Before" } });
const unrelated = v1Event({ type: "customer.deleted" });

test("an event leads to its object's current state and events, within its connected account", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", [created, unrelated], "acct_1Shop");
  desk.provider.putObject(`/v1/customers/${customer.id}`, customer, "acct_1Shop");
  await page.goto(`${desk.url}/events/evt_created?context=acct_1Shop`);
  await page
    .getByRole("region", { name: "Related" })
    .getByRole("link", { name: customer.id, exact: true })
    .click();

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ada Lane");
  await expect(page).toHaveTitle("Customer Ada Lane · Eventdesk");
  await expect(page.getByRole("treeitem")).toHaveCount(0);
  await page.getByRole("button", { name: "details and JSON" }).click();
  await expect(page.getByRole("treeitem", { name: "name: Ada Lane" })).toBeVisible();
  await page.getByRole("button", { name: "Every event" }).click();
  const events = page.getByRole("region", { name: "Events" });
  await expect(events).toContainText("customer.created");
  await expect(events).not.toContainText("customer.deleted");
  await expectAccessibleInBothThemes(page);
});

test("the last known state and the events show when the object is gone, or cannot be asked for", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", [created]);
  desk.provider.inject({ source: "objects", kind: "forbidden" });
  await page.goto(`${desk.url}/objects/${customer.id}`);
  await page.getByRole("button", { name: "details and JSON" }).click();
  const state = page.getByRole("region", { name: "Last known state" });
  await expect(state).toContainText("As it was on");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ada Before");
  await expect(page.getByRole("region", { name: "Events" })).toContainText("Customer created");

  desk.provider.clearFaults();
  await state.getByRole("button", { name: "Try again" }).click();
  await expect(state).toContainText("None of your accounts has this object.");
  await expectAccessible(page);
});

test("an object that could not be asked for is not called missing", async ({ page, desk }) => {
  desk.provider.inject({ source: "objects", kind: "forbidden" });
  await page.goto(`${desk.url}/objects/${customer.id}`);
  await expect(page.getByRole("heading", { name: "Could not load the current state" })).toBeVisible();

  desk.provider.clearFaults();
  await page.getByRole("alert").filter({ hasText: "current state" }).getByRole("button").click();
  await expect(page.getByRole("heading", { name: "Object not found" })).toBeVisible();
  await expectAccessible(page);
});

test("the current state still shows when the events cannot be listed", async ({ page, desk }) => {
  desk.provider.putObject(`/v1/customers/${customer.id}`, customer);
  for (const source of ["stripe-v1", "stripe-v2"] as const)
    desk.provider.inject({ source, kind: "forbidden" });
  await page.goto(`${desk.url}/objects/${customer.id}?account=stripe`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ada Lane");
  await expect(page.getByRole("region", { name: "Events" }).getByRole("alert")).toBeVisible();
});

test("a link to a line of a customer's JSON opens it there", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [created]);
  desk.provider.putObject(`/v1/customers/${customer.id}`, customer);
  await page.goto(`${desk.url}/objects/${customer.id}?path=/name`);
  await expect(page.getByRole("treeitem", { name: "name: Ada Lane" })).toBeInViewport();
});

test("a kind that cannot be fetched on its own says so", async ({ page, desk }) => {
  await page.goto(`${desk.url}/objects/il_1Line00000001?kind=line_item`);
  await expect(page.getByRole("heading", { name: "No current state to show" })).toBeVisible();
});

test("an event's id leads to the event", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [created]);
  await page.goto(`${desk.url}/objects/"evt_created"?tz=Asia/Tokyo`);
  await expect(page).toHaveURL(`${desk.url}/events/evt_created?tz=Asia%2FTokyo`);
});

test("a refunded charge and its intent say so, though Stripe calls both succeeded", async ({
  page,
  desk,
}) => {
  const money = { status: "succeeded", amount: 1200, currency: "usd" };
  const charge = { ...money, id: "ch_A1", object: "charge", payment_intent: "pi_A1", amount_refunded: 500 };
  const intent = { ...money, id: "pi_A1", object: "payment_intent", latest_charge: "ch_A1" };
  desk.provider.add("stripe-v1", [v1Event({ type: "charge.refunded", object: charge })]);
  desk.provider.putObject("/v1/payment_intents/pi_A1", intent);
  desk.provider.putObject("/v1/charges/ch_A1", { ...charge, amount_refunded: 1200, refunded: true });
  const state = page.getByRole("region", { name: "Current state" });

  await page.goto(`${desk.url}/objects/pi_A1`);
  await expect(state).toContainText("Partly refunded: $5.00 of $12.00");
  await expectAccessible(page);
  await state.getByRole("link", { name: "Its charge" }).click();
  await expect(state.getByRole("definition").first()).toHaveText("Refunded in full");
});

test("an unpaid konbini payment tells where and by when to pay, and leads to its person", async ({
  page,
  desk,
}) => {
  const data = {
    id: "pay1",
    resource: "payment",
    status: "authorized",
    total: 2170,
    currency: "JPY",
    external_order_num: "JP-1",
    payment_deadline: "2027-03-13T14:59:59Z",
    payment_details: { type: "konbini", email: "aoi@example.com", store: "family-mart", receipt: "785393" },
  };
  desk.provider.add("komoju", [komojuEvent({ type: "payment.authorized", data })]);
  desk.provider.putObject("/api/v1/payments/pay1", data);
  await page.goto(`${desk.url}/objects/pay1?tz=Asia/Tokyo`);
  await expect(page.getByRole("region", { name: "Current state" }).getByRole("definition")).toContainText([
    "Awaiting payment",
    "Mar 13, 2027, 23:59:59 UTC+9",
    "JP-1",
    "FamilyMart",
    "785393",
  ]);

  await page.getByRole("list", { name: "Customer" }).getByRole("link", { name: "aoi@example.com" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("aoi@example.com");
  await expect(page.getByRole("region", { name: "Payments" }).getByRole("listitem")).toHaveText([
    /¥2,170\s*Awaiting payment/,
  ]);
});
