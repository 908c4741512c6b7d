import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { parse } from "dotenv";
import { v1Event } from "@/lib/demo/samples";
import { freePort } from "../bin/postgres.js";
import { LAUNCHER, settingsFor, startApp } from "./support/app";
import { appFiles, OPEN } from "./support/app-files";
import { expectAccessibleInBothThemes } from "./support/axe";
import { borrowApp } from "./support/borrowed-app";
import { runCommand } from "./support/command";
import { expect, test as base } from "./support/fixtures";
import { startIssuer } from "./support/oidc-issuer";

const PASSWORD = "seven green kettles";
const DEEP_LINK = "/events?type=customer.*&type=charge.*&q=ada%40example.org&created[gt]=30d&event=evt_1";

/** A team's installation, with single sign-on, one event, and nobody added yet. */
const test = base.extend({
  team: async ({ provider }, use) => {
    provider.add("stripe-v1", [v1Event({ id: "evt_1", object: { id: "cus_A1", object: "customer" } })]);
    const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
    const PORT = String(await freePort());
    const EVENTDESK_URL = `http://127.0.0.1:${PORT}`;
    const sso = await startIssuer(EVENTDESK_URL);
    const settings = {
      ...settingsFor(provider),
      PORT,
      EVENTDESK_URL,
      EVENTDESK_OIDC_ISSUER: sso.issuer,
      EVENTDESK_OIDC_CLIENT_ID: sso.clientId,
      EVENTDESK_OIDC_CLIENT_SECRET: sso.clientSecret,
      EVENTDESK_OIDC_ALLOWED_DOMAINS: "example.com",
    };
    const app = await borrowApp(settings, { keptFolder: folder });
    await use({ ...app, sso, user: (...words) => runCommand(folder, settings, ["user", ...words]) });
    await app.stop();
    sso.close();
    rmSync(folder, { recursive: true });
  },
});

const linkIn = ({ out }) => /^http\S+/m.exec(out)?.[0];
const alertOf = (page: Page) => page.getByRole("main").getByRole("alert");

async function choosePassword(page: Page, link: string) {
  await page.goto(link);
  await page.getByLabel("New password").fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/events$/);
}

async function signIn(page: Page, email: string, password: string) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

test("signed out, every page redirects, every route answers 401, and no account is named", async ({
  team,
}) => {
  const closed = (kind) => appFiles(kind).filter(({ file }) => !OPEN.test(file));
  for (const { path } of closed("page")) {
    const { status, headers } = await fetch(`${team.url}${path}?a=1`, { redirect: "manual" });
    expect([status, headers.get("location")]).toEqual([
      307,
      `/sign-in?next=${encodeURIComponent(`${path}?a=1`)}`,
    ]);
  }
  for (const { path } of closed("route")) {
    const statuses = await Promise.all(
      ["GET", "POST", "PATCH", "DELETE"].map(
        async (method) => (await fetch(team.url + path, { method })).status,
      ),
    );
    expect(new Set(statuses.filter((status) => status !== 405)), path).toEqual(new Set([401]));
  }
  for (const path of ["/sign-in", "/set-password", "/nowhere", "/events"]) {
    expect(await (await fetch(team.url + path, { redirect: "manual" })).text()).not.toMatch(/stripe|komoju/i);
  }
  expect((await fetch(`${team.url}/api/health`, { headers: { via: "1.1 proxy" } })).status).toBe(200);
  expect((await fetch(`${team.url}/api/auth/sign-up/email`, { method: "POST" })).status).toBe(405);
});

test("a link from the terminal sets a password, and a deep link survives signing in", async ({
  team,
  page,
}) => {
  const link = linkIn(await team.user("add", "Ada@Example.com", "--role", "admin"));
  await choosePassword(page, link);
  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/sign-in$/);
  await page.goto(link);
  await expect(alertOf(page)).toContainText("has been used");

  await page.goto(`${team.url}${DEEP_LINK}#part`);
  await signIn(page, "ada@example.com", "not the password");
  await expect(alertOf(page)).toHaveText("The email or the password is not right.");
  await expectAccessibleInBothThemes(page);
  await signIn(page, " ＡＤＡ@example.com", PASSWORD);
  await expect(page).toHaveURL(`${team.url}${DEEP_LINK}#part`);
  await expect(page.getByRole("button", { name: "Copy for ticket" })).toBeVisible();

  for (const path of ["events/evt_1?prefetch=1", "events/export?type=a.*"])
    await page.request.get(`${team.url}/api/${path}`);
  await page.goto(`${team.url}/audit`);
  await expect(page.locator("tbody tr")).toContainText([
    "Exported eventstype=a.*",
    "Loaded an event ahead of opening itevt_1",
    "ada@example.comOpened an eventevt_1",
    "Signed in",
    "Failed to sign inada@example.com from 127.0.0.1",
    "Signed out",
    "Set a password",
    "Command lineAdded a personada@example.com as admin",
  ]);
  await expectAccessibleInBothThemes(page);
  await page.getByLabel("Did").selectOption("Failed to sign in");
  await expect(page.locator("tbody tr")).toHaveCount(1);
  expect(team.output()).not.toContain(new URL(link).hash.slice(1));
});

test("an admin adds a member, who loses access at once when removed", async ({ team, page, browser }) => {
  await choosePassword(page, linkIn(await team.user("add", "ada@example.com", "--role", "admin")));
  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("link", { name: "People" }).click();
  await page.getByLabel("Role of ada@example.com").selectOption("Member");
  await expect(alertOf(page)).toContainText("is the only admin");
  await page.getByRole("textbox", { name: "Email" }).fill("mei@example.org");
  await page.getByRole("button", { name: "Add person" }).click();
  const link = await page.getByLabel("Password link").inputValue();
  await expectAccessibleInBothThemes(page);

  const mei = await browser.newPage();
  await choosePassword(mei, link);
  await mei.goto(`${team.url}/audit`);
  await expect(mei.getByText("This page is for admins")).toBeVisible();
  await mei.goto(`${team.url}/status`);
  await expect(mei.getByRole("region", { name: "Archive" })).toBeVisible();

  const row = page.getByRole("listitem", { name: "mei@example.org" });
  await row.getByRole("button", { name: "Remove" }).click();
  await row.getByRole("button", { name: "Remove now" }).click();
  await expect(row).toBeHidden();
  await expect(mei).toHaveURL(`${team.url}/sign-in?next=%2Fstatus`, { timeout: 40_000 });
  await mei.close();

  expect((await team.user("list")).out).toBe("admin    ada@example.com\nremoved  mei@example.org\n");
  expect(await team.user("remove", "ada@example.com")).toMatchObject({
    code: 1,
    errors: expect.stringContaining("only admin"),
  });
  expect(await team.user("add", "bo@example.com", "--role", "owner")).toMatchObject({
    code: 1,
    errors: "The role is not valid. It must be admin or member.\n",
  });
});

test("single sign-on explains a refusal, and returns to the deep link", async ({ team, page }) => {
  const enter = () => page.getByRole("button", { name: "single sign-on" }).click();
  team.sso.state.account = { sub: "1", email: "eve@example.net" };
  await page.goto(team.url + DEEP_LINK);
  await enter();
  await expect(alertOf(page)).toContainText("has no access");

  await page.context().clearCookies();
  team.sso.state.account = { sub: "2", email: "mei@example.com", name: "Mei Ito" };
  await enter();
  await expect(page).toHaveURL(team.url + DEEP_LINK);
  await expect(page.getByRole("button", { name: "Account: Mei Ito" })).toBeVisible();

  await page.context().clearCookies();
  await page.getByRole("link", { name: "Meter errors" }).click();
  await expect(page).toHaveURL(/\/sign-in\?next=%2F/);
  expect(page.url()).not.toContain("_rsc");
});

base("without sign-in, a forwarded request is told how to turn it on", async ({ request }) => {
  const headers = { "x-forwarded-for": "192.0.2.1" };
  for (const path of ["/events", "/api/events"]) {
    const response = await request.get(path, { headers });
    expect([response.status(), await response.text()]).toEqual([
      403,
      expect.stringContaining("EVENTDESK_URL"),
    ]);
  }
  expect((await request.get("/api/health", { headers })).status()).toBe(200);
});

base("listening beyond loopback turns sign-in on", async () => {
  const app = await startApp({ EVENTDESK_HOST: "0.0.0.0", EVENTDESK_ARCHIVE: "off" });
  const { status } = await fetch(`${app.url}/api/events`).finally(() => app.stop());
  expect(status).toBe(401);
  expect(app.output()).toContain("Set EVENTDESK_URL");
});

base("a bare `next start` on loopback requires sign-in, and allows it", async ({ page }) => {
  const root = join(LAUNCHER, "../..");
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
  // Blank keys, since Next would read a developer's own from .env.
  const blank = Object.fromEntries(
    Object.keys(parse(existsSync(`${root}/.env`) ? readFileSync(`${root}/.env`) : "")).map((name) => [
      name,
      "",
    ]),
  );
  const settings = {
    ...blank,
    PORT: String(await freePort()),
    EVENTDESK_DATA_DIR: folder,
    EVENTDESK_ARCHIVE: "off",
  };
  const next = spawn(
    process.execPath,
    [`${root}/node_modules/next/dist/bin/next`, "start", root, "-H", "127.0.0.1"],
    {
      cwd: folder,
      env: { PATH: process.env.PATH, NEXT_TELEMETRY_DISABLED: "1", ...settings },
    },
  );
  try {
    const status = () =>
      fetch(`http://127.0.0.1:${settings.PORT}/api/events`).then((answer) => answer.status, String);
    await expect.poll(status, { timeout: 40_000 }).toBe(401);
    await choosePassword(
      page,
      linkIn(await runCommand(folder, settings, ["user", "add", "ada@example.com"])),
    );
  } finally {
    next.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  }
});
