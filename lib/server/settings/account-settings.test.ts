import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { rebuildAll } from "@/lib/archive/derive/rebuild";
import { v1Event } from "@/lib/demo/samples";
import { openDesk } from "@/lib/server/desk";
import { readSettings } from "./settings";
import { straySettings } from "./stray-settings";

const LOCAL = { STRIPE_API_BASE: "http://127.0.0.1:9" };
const ORG_KEY = "sk_org_test_invented12345";

function secretFile(content) {
  const file = join(scratchFolder(), "secret");
  writeFileSync(file, content);
  return file;
}

test("an organization's key needs its account named, and can then serve several", () => {
  const env = {
    ...LOCAL,
    STRIPE_SECRET_KEY: ORG_KEY,
    STRIPE_CONTEXT: "acct_1Us",
    STRIPE_SECRET_KEY_EU: ORG_KEY,
  };
  expect(() => readSettings(env)).toThrow(/STRIPE_CONTEXT_EU is missing/);
  expect(() => readSettings({ ...env, STRIPE_CONTEXT_EU: "acct_1Us" })).toThrow(/repeats STRIPE_SECRET_KEY/);
  const whole = { ...env, STRIPE_CONTEXT_EU: " acct_1Eu " };
  expect(readSettings(whole).accounts.map(({ ownContext }) => ownContext)).toEqual(["acct_1Us", "acct_1Eu"]);
  expect(straySettings(whole)).toEqual([]);
});

test("with an organization's key every read names the account, whose own events are no connected account's", async () => {
  const events = [
    v1Event({ context: "acct_1Us" }),
    v1Event({ context: "acct_1Us/acct_1Shop", account: "acct_1Shop" }),
  ];
  const contexts = new Set();
  // As Stripe documents it: both headers are required.
  const stripe = createServer(({ url, headers }, response) => {
    contexts.add(headers["stripe-context"]);
    const data = url.startsWith("/v1/events") ? events : [];
    response.writeHead(headers["stripe-context"] && headers["stripe-version"] ? 200 : 400);
    response.end(JSON.stringify({ data, has_more: false, next_page_url: null }));
  });
  await new Promise((resolve) => stripe.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void stripe.close());
  const desk = await openDesk(
    readSettings({
      STRIPE_API_BASE: `http://127.0.0.1:${stripe.address().port}`,
      STRIPE_SECRET_KEY: ORG_KEY,
      STRIPE_CONTEXT: "acct_1Us",
      EVENTDESK_DATA_DIR: scratchFolder(),
    }),
    true,
  );
  onTestFinished(() => desk.close());
  const list = async (query) => (await desk.events.list(filterOf(query), { limit: 9, cursor: null })).data;
  await desk.archive.syncer.tick();
  await rebuildAll(desk.db);
  expect((await list("")).map(({ context }) => context)).toEqual([null, "acct_1Shop"]);
  await list("context=acct_1Shop");
  expect([...contexts]).toEqual(["acct_1Us", "acct_1Us/acct_1Shop"]);
});

test("any secret can come from a file, as people save one", () => {
  const env = {
    ...LOCAL,
    STRIPE_SECRET_KEY_FILE: secretFile("sk_test_one\n"),
    STRIPE_SECRET_KEY_EU_FILE: secretFile(Buffer.from("\ufeffsk_test_two\r\n", "utf16le")),
    STRIPE_WEBHOOK_SECRET_FILE: secretFile("whsec_a,whsec_b"),
    DATABASE_URL_FILE: secretFile("postgres://desk:secret@127.0.0.1:9/desk"),
  };
  expect(readSettings(env)).toMatchObject({
    databaseUrl: "postgres://desk:secret@127.0.0.1:9/desk",
    accounts: [
      { name: "stripe", key: "sk_test_one", webhookSecrets: ["whsec_a", "whsec_b"] },
      { name: "stripe-eu", key: "sk_test_two" },
    ],
  });
  expect([straySettings(env), env.STRIPE_SECRET_KEY]).toEqual([[], undefined]);
});

test("a key under the suffix FILE is still an account of that name", () => {
  expect(readSettings({ ...LOCAL, STRIPE_SECRET_KEY_FILE: "sk_test_one" }).accounts[0].name).toBe(
    "stripe-file",
  );
});

test("a file that gives no secret is named by its setting, never by its value", () => {
  const problems = [];
  const env = {
    ...LOCAL,
    STRIPE_SECRET_KEY: "sk_test_one",
    STRIPE_SECRET_KEY_FILE: secretFile("sk_test_two"),
    DATABASE_URL_FILE: "postgres://desk:hunter2@127.0.0.1:9/desk",
    EVENTDESK_AUTH_SECRET_FILE: secretFile("\n"),
  };
  readSettings(env, ({ message }) => problems.push(message));
  expect(problems).toEqual([
    "The setting STRIPE_SECRET_KEY_FILE is set together with STRIPE_SECRET_KEY. Keep one of the two.",
    "The setting DATABASE_URL_FILE names a file that does not exist.",
    "The setting EVENTDESK_AUTH_SECRET_FILE names a file that is empty.",
  ]);
});
