import type { Page } from "@playwright/test";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { eventRows, expectIds, expectQuery } from "./support/event-table";
import { expect, test } from "./support/fixtures";

const hoursAgo = (hours: number) => Date.now() - hours * 3_600_000;
const chips = (page: Page) =>
  page
    .getByRole("list", { name: "Active filters" })
    .getByRole("listitem")
    .filter({ hasNotText: "Clear all" });
const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const searchBox = (page: Page) => page.getByRole("searchbox", { name: "Search events" });

async function openEvents(page: Page, address: string) {
  await page.goto(address);
  await expect(eventRows(page).first()).toBeVisible();
}

test("search narrows the list, and Back, Forward and reload give the same views", async ({ page, desk }) => {
  const customer = (name: string) => ({
    id: `cus_${name}`,
    object: "customer",
    email: `${name}@example.com`,
  });
  desk.provider.add(
    "stripe-v1",
    ["ada", "lin"].map((name) => v1Event({ id: `evt_${name}`, object: customer(name) })),
  );
  await openEvents(page, `${desk.url}/events`);
  await searchBox(page).fill("ADA@example.com");
  await expectIds(page, ["evt_ada"]);

  await page.goBack();
  await expectIds(page, ["evt_lin", "evt_ada"]);
  await expect(searchBox(page)).toHaveValue("");
  await page.goForward();
  await expect(searchBox(page)).toHaveValue("ADA@example.com");
  await page.reload();
  await expectIds(page, ["evt_ada"]);
  await button(page, "Remove Search ADA@example.com").click();
  await expect(searchBox(page)).toHaveValue("");
});

test("search waits until an input method has finished composing", async ({ page }) => {
  await page.clock.install();
  await openEvents(page, "/events");
  const input = await page.context().newCDPSession(page);
  await searchBox(page).focus();
  await input.send("Input.imeSetComposition", { text: "さとう", selectionStart: 3, selectionEnd: 3 });
  await page.clock.runFor(3000);
  await expect(searchBox(page)).toHaveValue("さとう");
  await expect(chips(page)).toHaveCount(0);
  await input.send("Input.insertText", { text: "佐藤" });
  await expectQuery(page, [["q", "佐藤"]]);
});

test("the type picker takes known types, patterns and names that it does not know", async ({
  page,
  desk,
}) => {
  const thin = "v2.core.account[identity].updated";
  desk.provider.add("stripe-v1", [
    v1Event({ id: "evt_paid", type: "invoice.paid", createdMs: hoursAgo(1) }),
    v1Event({ id: "evt_new", type: "brand.new", createdMs: hoursAgo(2) }),
  ]);
  desk.provider.add("stripe-v2", [v2Event({ id: "evt_test_thin", type: thin, createdMs: hoursAgo(3) })]);
  desk.provider.add("komoju", [komojuEvent()]);
  await openEvents(page, `${desk.url}/events`);
  await button(page, "Type").click();
  const input = page.getByRole("combobox");
  await input.fill("account[identity]");
  await page.getByRole("option", { name: thin }).click();
  for (const typed of ["Invoice.*", "brand.new"]) {
    await input.fill(typed);
    await input.press("Enter");
  }
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(button(page, "Type · 3")).toBeFocused();

  await expectQuery(
    page,
    [thin, "invoice.*", "brand.new"].map((type) => ["type", type]),
  );
  await page.reload();
  await expectIds(page, ["evt_paid", "evt_new", "evt_test_thin"]);
});

test("a preset and a custom range filter by time, in the zone on screen", async ({ page, desk }) => {
  const day = new Date(hoursAgo(72)).toISOString().slice(0, 10);
  const tokyoMidnightMs = Date.parse(`${day}T00:00+09:00`);
  desk.provider.add("stripe-v1", [
    v1Event({ id: "evt_before", createdMs: tokyoMidnightMs - 1000 }),
    v1Event({ id: "evt_midnight", createdMs: tokyoMidnightMs }),
    v1Event({ id: "evt_recent", createdMs: hoursAgo(1) }),
  ]);
  await openEvents(page, `${desk.url}/events?tz=Asia/Tokyo`);
  await button(page, "Any time").click();
  await button(page, "Last 24 hours").click();
  await expectIds(page, ["evt_recent"]);

  await button(page, "Last 24 hours").click();
  await page.getByLabel("From", { exact: true }).fill(day);
  await page.getByLabel("Before", { exact: true }).fill("2h");
  await button(page, "Apply").click();
  await expectIds(page, ["evt_midnight"]);
  await expect(eventRows(page)).toContainText("00:00:00");
});

test("every other filter has a control and a chip", async ({ page }) => {
  await openEvents(page, "/events");
  await button(page, "Source").click();
  for (const name of ["KOMOJU", "stripe", "Test"])
    await page.getByRole("checkbox", { name, exact: true }).click();
  await button(page, "More").click();
  await page.getByLabel("Object ID").fill("ｃｕｓ_1, cus_2");
  await page.getByLabel("Connected account").fill("acct_1");
  await page.getByLabel("Meter ID").fill("mtr_1");
  await page.getByLabel("Meter error code").fill("NO_METER");
  await page.getByLabel("Pending or failed").click();
  await expectAccessible(page);
  await button(page, "Apply").click();

  const query =
    "source=komoju&account=stripe&mode=test&object_id=cus_1&object_id=cus_2&context=acct_1&meter=mtr_1&code=no_meter&delivery_success=false";
  await expectQuery(page, [...new URLSearchParams(query)]);
  await expect(chips(page)).toHaveCount(9);
  await button(page, "Clear all").click();
  await expectQuery(page, []);
});

test("a provider's own spellings show as chips that can be removed", async ({ page }) => {
  await openEvents(
    page,
    "/events?types[]=invoice.paid&types[]=charge.failed&created[gt]=1700000000&end_time=1h",
  );
  await expect(chips(page)).toHaveText([
    "Type invoice.paid",
    "Type charge.failed",
    "After Nov 14, 2023, 22:13:20 UTC",
    "Before 1h ago",
  ]);
  await button(page, "Remove Type invoice.paid").click();
  await button(page, /Remove After/).click();
  await expectQuery(page, [
    ["type", "charge.failed"],
    ["to", "1h"],
  ]);
  await page.goBack();
  await expect(chips(page)).toHaveCount(3);
});

test("a bad value typed in a control is explained in place and kept", async ({ page }) => {
  await openEvents(page, "/events");
  await searchBox(page).fill("*example.com");
  await expect(searchBox(page)).toHaveAccessibleDescription(/only at the end of a word/);

  for (const [menu, label, typed, problem] of [
    ["Any time", "From", "12/01/2026", /^From is ambiguous/],
    ["More", "Object ID", "cus/1", /^Object ID cannot be "cus\/1"/],
  ] as const) {
    await button(page, menu).click();
    const field = page.getByLabel(label, { exact: true });
    await field.fill(typed);
    await field.press("Enter");
    await expect(field).toHaveAccessibleDescription(problem);
    await expect(field).toHaveValue(typed);
    await expectAccessible(page);
  }
  await expect(searchBox(page)).toHaveValue("*example.com");
  await expectQuery(page, []);
});

for (const [name, value] of [
  ["from", "soon"],
  ["source", "paypal"],
  ["tz", "Mars/Base"],
]) {
  test(`a link with ${name}=${value} names the fault, and removing its chip mends it`, async ({ page }) => {
    await page.goto(`/events?${name}=${value}`);
    await expect(page.getByRole("alert").filter({ hasText: "This filter cannot be used" })).toContainText(
      `"${name}"`,
    );
    await button(page, new RegExp(`^Remove .* ${value?.replace("/", ".")}$`)).click();
    await expect(eventRows(page).first()).toBeVisible();
  });
}

test("one page's parameters never filter the next page", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [v1Event({ object: { id: "cus_ada", object: "customer" } })]);
  await page.goto(`${desk.url}/objects/cus_ada?account=stripe`);
  await expect(page.getByRole("link", { name: "Customer created" })).toBeVisible();
  const filters: string[] = [];
  page.on("request", (request) => {
    const { pathname, search, searchParams } = new URL(request.url());
    if (pathname === "/api/events" && !searchParams.has("q")) filters.push(search);
  });
  await page.getByRole("navigation").getByRole("link", { name: "Events" }).click();
  await expect(searchBox(page)).toBeVisible();
  await expect(eventRows(page).first()).toBeVisible();
  expect(filters).toEqual([""]);
});
