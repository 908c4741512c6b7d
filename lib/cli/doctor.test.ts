import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { settingsFor } from "@/e2e/support/app";
import { scratchFolder } from "@/e2e/support/archive-desk";
import { liveDesk } from "@/e2e/support/live-desk";
import { examine } from "./doctor";

async function site() {
  const { provider } = await liveDesk();
  const folder = scratchFolder();
  const findings = (more) => examine({ ...settingsFor(provider), EVENTDESK_DATA_DIR: folder, ...more });
  const toFix = async (more) =>
    (await findings(more)).filter(([level]) => level === "fix").map(([, ...words]) => words.join(" "));
  return { provider, folder, findings, toFix };
}

test("a sound set-up has each source checked, nothing to fix, and no file created", async () => {
  const { findings, folder } = await site();
  expect((await findings()).map(([level, subject]) => `${level} ${subject}`)).toEqual([
    "ok Settings",
    "ok Database",
    "ok Sign-in",
    "ok stripe: Stripe events",
    "ok stripe: Stripe v2 events",
    "ok stripe: meters",
    "ok komoju: KOMOJU events",
  ]);
  expect(readdirSync(folder)).toEqual([]);
});

test("a key that one source refuses is named by its setting and never quoted", async () => {
  const { provider, toFix } = await site();
  provider.inject({ source: "stripe-v2", kind: "forbidden" });
  const faults = await toFix({ KOMOJU_SECRET_KEY: "sk_test_mistyped" });
  expect(faults).toEqual([
    expect.stringMatching(
      /^stripe: Stripe v2 events .* Please give the key in STRIPE_SECRET_KEY read permission/,
    ),
    expect.stringMatching(/^komoju: .*KOMOJU_SECRET_KEY/),
  ]);
  expect(faults.join()).not.toContain("mistyped");
});

test("a bad setting, a broken database and a sign-in that nobody can use each say what to fix", async () => {
  const { toFix, folder, provider } = await site();
  expect(await toFix({ PORT: "x" })).toEqual([expect.stringContaining("PORT")]);
  const oidc = {
    EVENTDESK_OIDC_ISSUER: provider.url,
    EVENTDESK_OIDC_CLIENT_ID: "a",
    EVENTDESK_OIDC_CLIENT_SECRET: "b",
  };
  expect(await toFix({ EVENTDESK_URL: "https://desk.example", ...oidc })).toEqual([
    expect.stringContaining("user add EMAIL --role admin"),
    expect.stringContaining("EVENTDESK_OIDC_ISSUER"),
  ]);
  writeFileSync(
    join(folder, "eventdesk.sqlite"),
    "This is not a database, though long enough to be read as one.",
  );
  expect(await toFix()).toEqual([expect.stringMatching(/^Database .*EVENTDESK_DATA_DIR.*cannot be opened/)]);
});

test("a mistyped name is to be fixed, another program's is noted, and neither value is shown", async () => {
  const { findings } = await site();
  const more = {
    EVENTDESK_ARCHIV: "off",
    EVENTDEKS_URL: "https://desk.example",
    EVENTDESK_PORT: "8080",
    STRIPE_API_KEY: "sk_test_other",
    STRIPE_SECRET_KEY_EU: "",
    EVENTDESK_LOG_LEVEL: "warn",
    HOME: "/home/ada",
    SORT: "1",
  };
  expect((await findings(more)).filter(([, subject]) => subject === "Settings")).toEqual([
    [
      "fix",
      "Settings",
      "EVENTDESK_ARCHIV is not a setting, so it is ignored. Did you mean EVENTDESK_ARCHIVE?",
    ],
    ["fix", "Settings", "EVENTDEKS_URL is not a setting, so it is ignored. Did you mean EVENTDESK_URL?"],
    ["fix", "Settings", "EVENTDESK_PORT is not a setting, so it is ignored. Did you mean PORT?"],
    ["note", "Settings", "STRIPE_API_KEY is not a setting, so it is ignored."],
    ["ok", "Settings", "The others are valid."],
  ]);
});

test("names every bad setting in one run", async () => {
  const findings = await examine({
    PORT: "eighty",
    EVENTDESK_RETENTION_DAYS: "-1",
    STRIPE_API_BASE: "http://127.0.0.1:9",
    STRIPE_SECRET_KEY: "pk_test_invented",
    STRIPE_SECRET_KEY_EU: "sk_org_test_invented",
    STRIPE_READ_BUDGET: "lots",
    EVENTDESK_OIDC_ISSUER: "ftp://id.example.com",
  });
  const named = findings.filter(([level]) => level === "fix").map(([, , message]) => message.split(" ")[2]);
  expect(named.sort()).toEqual([
    "EVENTDESK_OIDC_CLIENT_ID",
    "EVENTDESK_OIDC_CLIENT_SECRET",
    "EVENTDESK_OIDC_ISSUER",
    "EVENTDESK_RETENTION_DAYS",
    "EVENTDESK_URL",
    "PORT",
    "STRIPE_CONTEXT_EU",
    "STRIPE_READ_BUDGET",
    "STRIPE_SECRET_KEY",
  ]);
});
