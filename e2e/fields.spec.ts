import { v1Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { eventRow, expectIds, expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const declined = (id, ageMinutes, reason, last4, amount) =>
  v1Event({
    id: `evt_${id}`,
    type: "charge.failed",
    createdMs: Date.now() - ageMinutes * 60_000,
    object: {
      id: `ch_${id}`,
      object: "charge",
      status: "failed",
      amount,
      currency: "usd",
      outcome: { type: "issuer_declined", reason },
      billing_details: { email: `${id}@example.com` },
      payment_method_details: { type: "card", card: { brand: "visa", last4 } },
    },
  });
const fill = (provider) =>
  provider.add("stripe-v1", [
    declined("a", 1, "insufficient_funds", "4242", 4950),
    declined("b", 2, "insufficient_funds", "0042", 20000),
    declined("c", 3, "expired_card", "4242", 15000),
  ]);
const chips = (page) => page.getByRole("list", { name: "Active filters" }).getByRole("listitem");
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("two clicks give the top reasons, and a third keeps one", async ({ page, desk }) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/events`);
  await expectIds(page, ["evt_a", "evt_b", "evt_c"]);
  await button(page, "Add filter").click();
  await page.getByRole("option", { name: "Reason" }).click();
  await expect(page.getByRole("option")).toHaveText(["insufficient funds2", "expired card1"]);
  await expectAccessible(page);
  await page.getByRole("option", { name: "expired card" }).click();
  await expectIds(page, ["evt_c"]);
  await expect(chips(page).first()).toHaveText("Reason expired card");
});

test("a value in the tree becomes a column, which the link and the CSV keep, and a cell leaves it out", async ({
  page,
  desk,
}) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/events/evt_a?path=/data/object/outcome/reason`);
  await page.getByRole("treeitem", { name: /^reason:/ }).click();
  await page.getByRole("tree").getByRole("button", { name: "Narrow by this value" }).click();
  await button(page, "Show as a column").click();
  await expectQuery(page, [["columns", "data.object.outcome.reason"]]);
  const cell = eventRow(page, "evt_a").getByRole("cell").filter({ hasText: "insufficient_funds" });
  await eventRow(page, "evt_a").hover();
  await cell.getByRole("button").click();
  await button(page, "Leave this out").click();
  await expectIds(page, ["evt_c"]);

  await button(page, "Export").click();
  const csv = await page.request.get(
    desk.url + (await page.getByRole("link", { name: /^CSV/ }).getAttribute("href")),
  );
  expect(await csv.text()).toMatch(/data\.object\.outcome\.reason[^]*expired_card/);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /^Remove the column/ }).click();
  await expectQuery(page, [["where", "data.object.outcome.reason!:insufficient_funds"]]);
});

test("typed tests are completed and become chips, and a lone email becomes the customer", async ({
  page,
  desk,
}) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/events`);
  await expectIds(page, ["evt_a", "evt_b", "evt_c"]);
  const box = page.getByRole("searchbox");
  await box.fill("amount>100 last4:4");
  await page.getByRole("group", { name: "Completions" }).getByRole("button", { name: /^4242/ }).click();
  await box.press("Enter");
  await expect(chips(page)).toHaveText(["Amount over 100", "Last 4 digits 4242", "Clear all"]);
  await expectIds(page, ["evt_c"]);
  await expect(box).toHaveValue("");

  await button(page, "Clear all").click();
  await box.fill("b@example.com");
  await box.press("Enter");
  await expectQuery(page, [["customer", "b@example.com"]]);
  await expectIds(page, ["evt_b"]);
});

test("a view is one chip, beside any further filter", async ({ page, archiveOf }) => {
  const { url } = await archiveOf(fill);
  await page.goto(`${url}/events?latest=true&where=concern:payment_failed&where=last4:0042`);
  await expect(chips(page)).toHaveText(["View Failed payments", "Last 4 digits 0042", "Clear all"]);
  await button(page, "Remove Last 4 digits 0042").click();
  await expect(chips(page)).toHaveText(["View Failed payments", "Clear all"]);
  await button(page, "Remove View Failed payments").click();
  await expectQuery(page, []);
});
