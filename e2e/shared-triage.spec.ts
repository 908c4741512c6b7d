import type { Page } from "@playwright/test";
import { meterReport } from "@/lib/demo/samples";
import type { DemoProvider } from "@/lib/demo/server";
import { freePort } from "../bin/postgres.js";
import { settingsFor } from "./support/app";
import { expectAccessibleInBothThemes } from "./support/axe";
import { borrowApp } from "./support/borrowed-app";
import { startChatServer } from "./support/chat-server";
import { runCommand } from "./support/command";
import { expect, test } from "./support/fixtures";
import { problemRows, putMeter, totals } from "./support/meter-errors";

const ID = "stripe~test~mtr_calls~archived_meter";

const report = (code: string, count: number, createdMs = Date.now() - 600_000) =>
  meterReport({ meterId: "mtr_calls", createdMs, errors: [{ code, count }] });

function fill(provider: DemoProvider) {
  putMeter(provider, "mtr_calls", "API requests", "api_requests");
  provider.add("stripe-v2", [report("archived_meter", 200), report("timestamp_in_future", 7)]);
}

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const status = (page: Page) => page.getByRole("group", { name: "Triage" }).getByRole("status");
const activity = (page: Page) => page.getByRole("region", { name: "Activity" }).getByRole("listitem");
const navLink = (page: Page) => page.getByRole("navigation").getByRole("link", { name: /^Meter errors/ });

test("with the archive off, a problem is assigned, resolved and filtered out", async ({ page, desk }) => {
  fill(desk.provider);
  await page.goto(`${desk.url}/meter-errors?meter=mtr_calls&problem=${ID}`);
  await expect(navLink(page)).toContainText("2 need attention");
  await expect(button(page, "Remove Meter API requests")).toBeVisible();

  await button(page, "Assignee: Unassigned").click();
  await page.getByPlaceholder("Type a name").fill("佐藤 花子");
  await page.keyboard.press("Enter");
  await expect(problemRows(page).first()).toContainText("佐藤 花子");
  await button(page, "Resolve").dblclick();
  await expect(problemRows(page).first()).toContainText("Resolved");
  await expect(navLink(page)).toContainText("1 needs attention");
  await expect(activity(page)).toHaveText([/Local user resolved it/, /assigned it to 佐藤 花子/]);
  await expectAccessibleInBothThemes(page);

  await button(page, "Status").first().click();
  await page.getByRole("option", { name: "Open" }).click();
  await page.keyboard.press("Escape");
  await expect(problemRows(page)).toHaveText([/Timestamp is in the future/]);
  await expect(totals(page).first()).toContainText("7 usage events");
  await button(page, "Reopen").click();
  await expect(totals(page).first()).toContainText("207 usage events");

  const { data } = await (await page.request.get(`${desk.url}/api/audit`)).json();
  expect(data.map(({ subject }: { subject: string }) => subject)).toEqual(
    ["open", "resolved", "佐藤 花子"].map((outcome) => `${ID} to ${outcome}`),
  );
  await page.goto(`${desk.url}/meter-errors?status=ignored&code=archived_meter`);
  await expect(button(page, "Remove Meter error Meter is archived")).toBeVisible();
  await button(page, "Clear filters").click();
  await expect(problemRows(page)).toHaveCount(2);
});

test("a stale view cannot undo a colleague, and a failed note keeps its text", async ({
  page,
  archiveOf,
}) => {
  const { url } = await archiveOf(fill);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`${url}/meter-errors/${ID}`);
  await expect(status(page)).toContainText("Open");
  await page.waitForLoadState("networkidle");
  await page.request.post(`${url}/api/meter-errors/${ID}/triage`, { data: { status: "resolved" } });
  await button(page, "Acknowledge").click();
  await expect(page.getByText("The status changed to Resolved in the meantime")).toBeVisible();
  await expect(status(page)).toContainText("Resolved");

  const [field, note] = [page.getByLabel("Add a note"), "<img src=x> fixed\nin the worker"];
  await field.fill("x".repeat(2003));
  await expect(page.getByText("This note is 3 characters too long.")).toBeVisible();
  await page.route("**/triage", (route) => route.abort());
  await field.fill(note);
  await button(page, "Add note").click();
  await expect(page.getByText("Not saved. Eventdesk cannot be reached.")).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await page.unroute("**/triage");
  await button(page, "Refresh").click();
  await expect(field).toHaveValue(note);
  await field.press("Control+Enter");
  await expect(activity(page).first()).toContainText(note);
  await expect(field).toHaveValue("");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a regression is shown and announced once, and a failing alert names no address", async ({
  page,
  provider,
}) => {
  fill(provider);
  const chat = await startChatServer();
  const app = await borrowApp({ ...settingsFor(provider), EVENTDESK_ALERT_WEBHOOK_URL: chat.url });
  try {
    await app.sync();
    await page.request.post(`${app.url}/api/meter-errors/${ID}/triage`, { data: { status: "resolved" } });
    chat.failures.push(503);
    const relapse = report("archived_meter", 31, Date.now()) as ReturnType<typeof report> & { data: object };
    Object.assign(relapse.data, { validation_start: new Date(Date.now() + 1).toISOString() });
    provider.add("stripe-v2", [relapse]);
    await app.sync();
    await expect.poll(() => chat.paths.length).toBe(1);

    await page.goto(`${app.url}/meter-errors?problem=${ID}`);
    await expect(page.getByText("The webhook answered HTTP 503.")).toBeVisible();
    await expect(status(page)).toContainText("Regressed");
    await expect(activity(page)).toHaveText([/Came back after being resolved/, /resolved it/]);
    expect((await page.content()) + app.output()).not.toContain("hush-hush");
    await expect
      .poll(() => chat.accepted)
      .toEqual([expect.stringContaining(`<${app.url}/meter-errors/${ID}|`)]);
  } finally {
    await app.stop();
    chat.close();
  }
});

test("signed in, a problem is assigned to a person, and 'me' finds it", async ({
  page,
  provider,
}, testInfo) => {
  fill(provider);
  const [PORT, keptFolder] = [String(await freePort()), testInfo.outputPath()];
  const settings = { ...settingsFor(provider), PORT, EVENTDESK_URL: `http://127.0.0.1:${PORT}` };
  const app = await borrowApp(settings, { keptFolder });
  try {
    const { out } = await runCommand(keptFolder, settings, [
      "user",
      "add",
      "ann@example.com",
      "--role",
      "admin",
    ]);
    await page.setViewportSize({ width: 390, height: 800 });
    await page.goto(/^http\S+/m.exec(out)?.[0] ?? "");
    await page.getByLabel("New password").fill("seven green kettles");
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(/\/events$/);

    await page.goto(`${app.url}/meter-errors/${ID}?tz=Asia/Tokyo`);
    await button(page, "Assignee: Unassigned").click();
    await page.getByRole("option", { name: "ann@example.com" }).click();
    await expect(activity(page)).toHaveText([/^ann\S* assigned it to ann/i]);
    await page.goto(`${app.url}/meter-errors?assignee=me&tz=America/Argentina/Buenos_Aires`);
    await expect(problemRows(page)).toHaveText([/Meter is archived/]);
    await expect(navLink(page)).toContainText("2 need attention");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const [label, badge] = await navLink(page).evaluate((link) =>
      [...link.childNodes].map((part) => {
        const range = new Range();
        range.selectNode(part);
        return range.getBoundingClientRect().toJSON();
      }),
    );
    expect(badge.left).toBeGreaterThan(label.right);
    expect(badge.top).toBeGreaterThan(8);
    await expect(page.getByRole("button", { name: /^Account: / })).toBeInViewport({ ratio: 1 });
  } finally {
    await app.stop();
  }
});
