import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/fixtures";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

function invoiceEvent(lineCount: number, extra: object = {}) {
  const lines = Array.from({ length: lineCount }, (_, n) => ({
    amount: n,
    quantity: 3,
    description: `Line ${n}.`,
  }));
  const event = v1Event({
    id: "evt_tree",
    type: "invoice.paid",
    object: {
      id: "in_1Tree00000001",
      object: "invoice",
      customer: "cus_Ada00000001",
      currency: "usd",
      client_secret: "pi_1_secret_hush",
      sequence: "BIG",
      lines,
      metadata: { "a/b": "ﾔﾏﾀﾞ", buyer: "ヤマダ" },
      ...extra,
    },
  });
  return JSON.stringify(event).replace('"BIG"', "9007199254740993");
}

const line = (page: Page, name: string | RegExp) => page.getByRole("treeitem", { name, exact: true });
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test("is worked by keyboard alone, down to copying and following an id", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [invoiceEvent(2)]);
  await page.goto(`${desk.url}/events/evt_tree`);
  await line(page, "id: evt_tree").waitFor();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await page.getByLabel("Find in payload").press("Tab");
  await expect(line(page, "id: evt_tree")).toBeFocused();
  await press("End");
  await expect(line(page, "type: invoice.paid")).toBeFocused();

  await line(page, "lines: [2 items]").focus();
  await press("ArrowRight", "ArrowRight", "ArrowDown", "Enter", "ArrowDown");
  const amount = line(page, "amount: 1, $0.01");
  await expect(amount).toBeFocused();
  await expect(amount).toHaveAttribute("aria-level", "5");
  await expect(amount).toHaveAttribute("aria-setsize", "3");
  await expect(line(page, "quantity: 3")).toBeVisible();
  await expectAccessible(page);

  await press("Tab", "Tab", "Enter");
  await expect.poll(() => clipboard(page)).toBe("data.object.lines[1].amount");

  await line(page, "customer: cus_Ada00000001").press("Enter");
  await expect(page).toHaveURL(/\/objects\/cus_Ada00000001\?/);
});

test("find ignores width, opens what hides a match, and steps round", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [invoiceEvent(2)]);
  await page.goto(`${desk.url}/events/evt_tree`);
  const find = page.getByLabel("Find in payload");

  await find.fill("ヤマダ");
  await expect(page.getByText("1 of 2")).toBeVisible();
  await expect(page.locator("mark")).toHaveText(["ﾔﾏﾀﾞ", "ヤマダ"]);
  await find.press("Shift+Enter");
  await expect(page.getByRole("treeitem", { selected: true })).toContainText("buyer");
  await find.fill("nowhere");
  await expect(page.getByText("No match")).toBeVisible();
});

test("a line's link opens at that line, on a phone too", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [invoiceEvent(2000)]);
  await page.goto(`${desk.url}/events?event=evt_tree`);
  await page.getByRole("button", { name: "Expand all" }).click();
  await page.getByLabel("Find in payload").fill("a/b");
  await line(page, "a/b: ﾔﾏﾀﾞ").getByRole("button", { name: "Copy link" }).click();
  const link = `${desk.url}/events/evt_tree?path=%2Fdata%2Fobject%2Fmetadata%2Fa%7E1b`;
  await expect.poll(() => clipboard(page)).toBe(link);

  await page.setViewportSize({ width: 390, height: 700 });
  await page.goto(link);
  await expect(line(page, "a/b: ﾔﾏﾀﾞ")).toBeInViewport();
  await expect(line(page, "a/b: ﾔﾏﾀﾞ")).toHaveAttribute("aria-current", "location");

  await page.goto(`${desk.url}/events/evt_tree?path=/data/object/lines/1500/description`);
  await expect(line(page, "description: Line 1500.")).toBeInViewport();

  await page.goto(`${desk.url}/events/evt_tree?path=/data/object/lines/2000`);
  await expect(page.getByText('"/data/object/lines/2000", which is not in this payload')).toBeInViewport();
});

test("numbers stay exact and secrets hidden in the tree, the raw view, the copy and the file", async ({
  page,
  desk,
}) => {
  desk.provider.add("stripe-v1", [invoiceEvent(1)]);
  await page.goto(`${desk.url}/events/evt_tree`);
  await expect(line(page, "sequence: 9007199254740993")).toBeVisible();
  await expect(line(page, /^client_secret/)).toContainText("secret hidden by Eventdesk");

  await page.getByRole("button", { name: "Raw" }).click();
  await page.getByRole("button", { name: "Copy payload" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("evt_tree.json");
  const file = await readFile(await download.path(), "utf8");
  expect(file).toContain('"sequence": 9007199254740993,');
  expect(file).not.toContain("hush");
  expect(await clipboard(page)).toBe(file);
  expect(await page.locator("pre").textContent()).toBe(file);
});

test("a 5 MB payload of many lines keeps only those in view on the page", async ({ page, desk }) => {
  desk.provider.add("stripe-v1", [invoiceEvent(90_000)]);
  await page.goto(`${desk.url}/events/evt_tree`);
  await page.getByRole("button", { name: "Expand all" }).click();
  await page.getByLabel("Find in payload").fill("line 89999.");
  await expect(line(page, "description: Line 89999.")).toBeInViewport();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(150);

  await line(page, "description: Line 89999.").press("Home");
  await expect(line(page, "id: evt_tree")).toBeInViewport();
  await page.getByRole("button", { name: "Collapse all" }).click();
  await expect(page.getByRole("treeitem")).toHaveCount(9);
});

test("a 5 MB string can be searched and read in full", async ({ page, desk }) => {
  const footer = `${"some words ".repeat(460_000)}the very end`;
  desk.provider.add("stripe-v1", [invoiceEvent(1, { footer })]);
  await page.goto(`${desk.url}/events/evt_tree`);
  await page.getByLabel("Find in payload").fill("VERY END");
  await expect(page.locator("mark")).toHaveText("very end");

  await page.getByRole("button", { name: "Read all" }).click();
  const full = page.getByRole("group", { name: "Full value" });
  expect(await full.evaluate((box) => box.textContent.length)).toBe(footer.length);
});
