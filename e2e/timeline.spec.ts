import type { Page } from "@playwright/test";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/fixtures";

const DAY_MS = 86_400_000;
const daysAgo = (days: number) => Date.now() - days * DAY_MS;
const steps = (page: Page) => page.getByRole("region", { name: "Events" }).getByRole("listitem");
const payments = (page: Page) => page.getByRole("region", { name: "Payments" });

test("a customer's story is told by day from the archive while the provider is down", async ({
  page,
  archiveOf,
}) => {
  const customer = { id: "cus_Ada1", object: "customer", name: "Ada Lane" };
  const money = { customer: customer.id, currency: "usd" };
  const invoice = {
    ...money,
    id: "in_A1",
    object: "invoice",
    amount_due: 4900,
    amount_paid: 0,
    status: "open",
  };
  const event = (days: number, type: string, object: object) =>
    v1Event({ createdMs: daysAgo(days), type, object });
  const { url, provider } = await archiveOf((provider) =>
    provider.add("stripe-v1", [
      event(9, "customer.created", customer),
      event(5, "invoice.payment_failed", invoice),
      event(3, "charge.succeeded", {
        ...money,
        id: "ch_A1",
        object: "charge",
        status: "succeeded",
        amount: 4900,
      }),
      event(3, "invoice.paid", { ...invoice, status: "paid", amount_paid: 4900 }),
      event(1, "charge.dispute.created", { id: "dp_A1", object: "dispute", charge: "ch_A1", status: "lost" }),
    ]),
  );
  provider.inject({ kind: "forbidden" });
  await page.goto(`${url}/objects/${customer.id}`);
  await expect(steps(page)).toHaveText([
    /Dispute opened/,
    /\$49\.00.*2 events/,
    /Paid later/,
    /Customer created/,
  ]);
  await steps(page).nth(1).getByRole("button", { name: "2 events" }).click();
  await expect(steps(page).nth(1).getByRole("listitem")).toHaveText([/invoice\.paid/, /charge\.succeeded/]);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Every event (5)" }).click();
  await expect(page).toHaveURL(/view=events/);
  await page.reload();

  await expect(steps(page)).toHaveText([
    /Dispute opened/,
    /Invoice paid/,
    /\$49\.00/,
    /Paid later/,
    /Customer created/,
  ]);
  await expect(payments(page).getByRole("listitem")).toHaveText([/\$49\.00\s*Dispute lost/]);
  await expect(page.getByRole("heading", { level: 3 })).toHaveCount(4);
  await expect(steps(page).nth(1)).toContainText(/status\s*open\s*paid/);
  await page.getByRole("button", { name: "details and JSON" }).click();
  await expect(page.getByRole("region", { name: "Last known state" })).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ada Lane");
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 844 });
  await steps(page).nth(3).scrollIntoViewIfNeeded();
  await expectAccessible(page);

  await steps(page)
    .nth(3)
    .getByRole("link", { name: /Invoice paid/ })
    .click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Invoice paid");
});

test("a payment leads to all attempts of its order, whatever its number holds", async ({ page, desk }) => {
  const order = "#12/春 50%41 (a).";
  const attempt = (type: string, id: string, days: number, external_order_num = order) =>
    komojuEvent({
      type,
      createdMs: daysAgo(days),
      data: {
        id,
        resource: "payment",
        status: type.split(".")[1],
        external_order_num,
        total: 1100,
        currency: "JPY",
      },
    });
  desk.provider.add("komoju", [
    attempt("payment.failed", "pay1", 3),
    attempt("payment.captured", "pay2", 2),
    attempt("payment.captured", "pay3", 1, `${order} 2`),
  ]);
  await page.goto(`${desk.url}/objects/pay1`);
  await expect(steps(page)).toHaveText([/Paid later/]);

  await payments(page)
    .getByRole("link", { name: `order ${order}` })
    .click();
  await expect(steps(page)).toHaveText([/Success.*¥1,100/, /Failure.*Paid later/]);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(order);
  await expect(payments(page).getByRole("listitem")).toHaveText([/Paid/, /Failed\s*Paid later/]);
  await page.reload();
  await expect(steps(page)).toHaveCount(2);
  await expectAccessible(page);
});

test("older steps load as the reader reaches them", async ({ page, archiveOf }) => {
  const events = Array.from({ length: 70 }, (_, index) => v1Event({ createdMs: daysAgo(index / 10) }));
  const { url } = await archiveOf((provider) => provider.add("stripe-v1", events));
  await page.goto(`${url}/objects/cus_Sample00000001`);
  // The page's last happening waits for the next page, which may hold more of it.
  await expect(steps(page)).toHaveCount(49);
  await expect(payments(page)).toContainText("No payment was found");
  await expect(page.getByRole("button", { name: "Every event (50+)" })).toBeVisible();
  await page.getByText("Looking further back").scrollIntoViewIfNeeded();
  await expect(steps(page)).toHaveCount(70);
});

test("a payment that only mentions a customer is not listed as theirs", async ({ page, desk }) => {
  const paid = { status: "succeeded", amount: 1500, currency: "gbp", customer: "cus_Ada1" };
  const intent = { ...paid, id: "pi_A1", object: "payment_intent", latest_charge: "ch_A1" };
  const stray = {
    ...paid,
    id: "ch_L1",
    object: "charge",
    customer: "cus_Lin1",
    metadata: { by: "cus_Ada1" },
  };
  desk.provider.add("stripe-v1", [
    v1Event({ createdMs: daysAgo(2), type: "charge.succeeded", object: stray }),
    v1Event({ createdMs: daysAgo(1), type: "payment_intent.succeeded", object: intent }),
  ]);
  await page.goto(`${desk.url}/objects/cus_Ada1`);
  await expect(payments(page).getByRole("listitem")).toHaveText([/£15\.00\s*Paid/]);
  await expect(steps(page).last()).toContainText("Only a mention, in an event of cus_Lin1");
  await expect(page.getByText("only the events that the providers still list")).toBeVisible();
});

test("no payment in a partial timeline is not taken for none at all", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [v1Event()]);
  desk.provider.inject({ source: "stripe-v2", kind: "forbidden" });
  await page.goto(`${desk.url}/objects/cus_Sample00000001`);
  await expect(payments(page)).toContainText("in the events that could be read");
  await expect(page.getByRole("region", { name: "What may be missing" })).toContainText("may be missing");
  await expectAccessible(page);
});

const chargeOf = (customer: string, status: string, fields = {}) =>
  v1Event({
    createdMs: Date.now() - 60_000,
    type: `charge.${status}`,
    object: { id: `ch_${status}`, object: "charge", customer, status, amount: 900, currency: "usd" },
    ...fields,
  });

test("a summary that failed is not shown as an empty one", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [chargeOf("cus_Ada1", "succeeded")]);
  await page.route("**/summary*", (route) => route.abort());
  await page.goto(`${desk.url}/objects/cus_Ada1`);
  const failure = page.getByRole("alert").filter({ hasText: "Payments and plans could not be loaded" });
  await expect(failure).toBeVisible();
  await expect(payments(page)).toBeHidden();
  await page.unrouteAll();
  await failure.getByRole("button", { name: "Try again" }).click();
  await expect(payments(page)).toContainText("$9.00");
});

test("the summary follows the archive", async ({ page, archiveOf }) => {
  const archive = await archiveOf((provider) => provider.add("stripe-v1", [chargeOf("cus_Ada1", "failed")]));
  await page.goto(`${archive.url}/objects/cus_Ada1`);
  const attention = page.getByRole("region", { name: "Needs attention" });
  await expect(attention).toContainText("$9.00 failed");
  archive.provider.add("stripe-v1", [chargeOf("cus_Ada1", "succeeded", { createdMs: Date.now() })]);
  await archive.sync();
  await expect(attention).toBeHidden({ timeout: 30_000 });
  await expect(payments(page).getByRole("listitem")).toHaveText([/Paid/, /Failed/]);
});

test("an email's customer records and modes are told apart, and lead to the table", async ({
  page,
  desk,
}) => {
  const record = (id: string, livemode: boolean) =>
    v1Event({ livemode, object: { id, object: "customer", email: "ada@example.com" } });
  desk.provider.add("stripe-v1", [
    record("cus_Ada1", true),
    record("cus_Ada2", false),
    chargeOf("cus_Ada1", "succeeded", { livemode: true }),
    chargeOf("cus_Ada2", "failed", { livemode: false }),
  ]);
  await page.goto(`${desk.url}/objects/ada@example.com`);
  await expect(page.getByRole("list", { name: "Customer" }).getByRole("listitem")).toHaveCount(2);
  await expect(payments(page)).toContainText(/Paid\s*Live mode\s*cus_Ada1/);
  await expect(payments(page)).toContainText(/Failed\s*Test mode\s*cus_Ada2/);
  await expect(page.getByRole("link", { name: "Open in the table" })).toHaveAttribute(
    "href",
    "/events?customer=ada%40example.com",
  );
});
