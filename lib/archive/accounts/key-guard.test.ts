import { describe, expect, onTestFinished, test } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { startChatServer } from "@/e2e/support/chat-server";
import { releasedDatabase } from "@/e2e/support/released-database";
import { pass, syncingDesks } from "@/e2e/support/syncing-desk";
import { fromStripe, WEBHOOK_SECRETS } from "@/e2e/support/webhooks";
import { komojuEvent, meterReport, v1Event } from "@/lib/demo/samples";
import { startDemoProvider } from "@/lib/demo/server";
import { DAY_MS, HOUR_MS } from "@/lib/model/time/time-units";
import { receiveWebhook } from "@/lib/server/webhooks";
import { eraseAccount } from "./erase-account";

const NEW_KEY = "rk_test_the_new_key";

describe.each(DIALECTS)("on %s", (dialect) => {
  test.each(["tells its account", "cannot tell"])(
    "another account's key that %s stores nothing until the stored account is erased",
    async (kind) => {
      const { provider, open } = await syncingDesks(dialect);
      provider.add("stripe-v1", [v1Event({ id: "evt_ours" })]);
      const first = await open();
      await first.tick();
      await first.close();

      const other = await startDemoProvider({ stories: false, furtherKeys: [NEW_KEY] });
      onTestFinished(() => other.close());
      other.putObject("/v1/account", { id: "acct_other" });
      other.add("stripe-v1", [v1Event({ id: "evt_theirs" })]);
      if (kind === "cannot tell") other.inject({ source: "objects", kind: "forbidden" });
      const env = { ...WEBHOOK_SECRETS, STRIPE_SECRET_KEY: NEW_KEY, STRIPE_API_BASE: other.url };
      const { desk, db, tick, statusOf, heldIds } = await open(env);
      await tick();
      expect((await statusOf("stripe-v1")).error.code).toBe("wrong_account");
      const webhook = receiveWebhook(desk, "stripe", new Request(other.url, fromStripe(v1Event())));
      await expect(webhook).rejects.toMatchObject({ status: 503, code: "wrong_account" });
      expect(await heldIds()).toEqual(["evt_ours"]);

      expect(await eraseAccount(db, "stripe", async () => {})).toBe(1);
      await tick();
      expect([await heldIds(), (await statusOf("stripe-v1")).error]).toEqual([["evt_theirs"], null]);
    },
  );
});

test.each([
  ["the same", false, null, ["newer", "ours"]],
  ["another", true, "wrong_account", ["ours"]],
])(
  "a new KOMOJU key of %s account is judged by whether it finds our events",
  async (_, isOther, code, ids) => {
    const key = "sk_test_thenewkomojukey";
    const { provider, open } = await syncingDesks("sqlite", { furtherKeys: [key] });
    provider.add("komoju", [komojuEvent({ id: "ours" })]);
    const first = await open();
    await first.tick();
    await first.close();

    const other = await startDemoProvider({ stories: false, furtherKeys: [key] });
    onTestFinished(() => other.close());
    const asked = isOther ? other : provider;
    pass(HOUR_MS);
    asked.add("komoju", [komojuEvent({ id: "newer" })]);
    const { tick, statusOf, heldIds } = await open({ KOMOJU_SECRET_KEY: key, KOMOJU_API_BASE: asked.url });
    await tick();
    expect([(await statusOf("komoju")).error?.code ?? null, await heldIds()]).toEqual([code, ids]);
  },
);

test("a database of the first release, which noted no account, refuses another account's key too", async () => {
  const key = "sk_test_thenewkomojukey";
  const { open } = await releasedDatabase();
  const other = await startDemoProvider({ stories: false, furtherKeys: [key] });
  onTestFinished(() => other.close());
  other.add("komoju", [komojuEvent({ id: "theirs" })]);
  const desk = await open({ KOMOJU_SECRET_KEY: key, KOMOJU_API_BASE: other.url });
  await desk.archive.syncer.tick();
  expect((await desk.status()).sources.find(({ source }) => source === "komoju").error.code).toBe(
    "wrong_account",
  );
  expect((await desk.list("source=komoju")).ids).not.toContain("theirs");
});

test.each(["on", "off"])(
  "archive %s: a rotation alerts for a new problem, and not for history",
  async (archive) => {
    const { provider, open } = await syncingDesks("sqlite", { furtherKeys: [NEW_KEY] });
    provider.inject({ source: "objects", kind: "forbidden" });
    provider.add("stripe-v1", [v1Event()]);
    const chat = await startChatServer();
    onTestFinished(chat.close);
    async function runOnce(key) {
      const env = {
        STRIPE_SECRET_KEY: key,
        EVENTDESK_ARCHIVE: archive,
        EVENTDESK_ALERT_WEBHOOK_URL: chat.url,
      };
      const { desk, tick, close } = await open(env);
      await (desk.team.poll?.tick() ?? tick());
      await desk.team.sender.tick();
      await close();
    }
    await runOnce(provider.stripeKey);
    pass(2 * HOUR_MS);
    const report = (code, ageMs) =>
      meterReport({ meterId: "mtr_A", createdMs: Date.now() - ageMs, errors: [{ code, count: 1 }] });
    provider.add("stripe-v2", [report("history", 5 * DAY_MS), report("fresh", HOUR_MS)]);
    await runOnce(NEW_KEY);
    expect(chat.accepted.map((text) => text.split("\n")[0])).toEqual(["*New meter problem:* `fresh`"]);
  },
);
