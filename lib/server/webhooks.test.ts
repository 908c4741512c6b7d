import { describe, expect, test } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { pass, START_MS, syncingDesks } from "@/e2e/support/syncing-desk";
import { fromKomoju, fromStripe, WEBHOOK_SECRETS } from "@/e2e/support/webhooks";
import { komojuEvent, meterReport, v1Event, v2Event } from "@/lib/demo/samples";
import { DAY_MS } from "@/lib/model/time/time-units";
import { readSettings } from "@/lib/server/settings/settings";
import { receiveWebhook } from "./webhooks";

async function receivers(dialect?: string) {
  const desks = await syncingDesks(dialect);
  const open = async (env = {}) => {
    const instance = await desks.open({ ...WEBHOOK_SECRETS, ...env });
    const post = (name, init) => receiveWebhook(instance.desk, name, new Request(desks.provider.url, init));
    return { ...instance, post };
  };
  return { ...desks, open };
}

describe.each(DIALECTS)("on %s", (dialect) => {
  test("each kind of webhook is stored once, under the account whose secret signed it", async () => {
    const { open } = await receivers(dialect);
    const { desk, post, close } = await open({
      STRIPE_SECRET_KEY_EU: "sk_test_eu",
      STRIPE_WEBHOOK_SECRET_EU: "whsec_eu",
    });
    const deliveries = [
      [
        "stripe",
        fromStripe(v1Event({ id: "evt_a", object: { name: "山田" } })),
        "evt_a",
        "stripe",
        "stripe-v1",
      ],
      [
        "stripe",
        fromStripe(v2Event({ id: "evt_b" }), { secret: "whsec_thin" }),
        "evt_b",
        "stripe",
        "stripe-v2",
      ],
      [
        "stripe",
        fromStripe(v1Event({ id: "evt_c" }), { secret: "whsec_eu" }),
        "evt_c",
        "stripe-eu",
        "stripe-v1",
      ],
      ["komoju", fromKomoju(komojuEvent({ id: "d" })), "d", "komoju", "komoju"],
    ];
    for (const [name, init, id, account, source] of deliveries) {
      await Promise.all([post(name, init), post(name, init)]);
      expect(await desk.events.get(id, {})).toMatchObject({ account, source });
    }
    await close();
    const { events, sources } = await (await open()).sync();
    expect(events.held).toBe(4);
    expect(sources.map(({ lastWebhook }) => Date.parse(lastWebhook))).toEqual([START_MS, START_MS, START_MS]);
  });

  test("a notification's details are fetched as its connected account, after a 404 and a restart", async () => {
    const { provider, open, takeRequests } = await receivers(dialect);
    const report = meterReport({ context: "acct_1Shop", errors: [{ code: "no_meter", count: 3 }] });
    const notification = fromStripe({ ...report, data: undefined });
    provider.add("stripe-v2", [], "acct_1Shop");
    const first = await open();
    await first.tick();
    takeRequests();
    await first.post("stripe", notification);
    await first.tick();
    await first.tick();
    expect([takeRequests("stripe-v2").length, (await first.desk.status()).pendingDetails]).toEqual([1, 1]);
    await first.close();

    provider.add("stripe-v2", [report], "acct_1Shop");
    pass(5000);
    const { desk, tick, post } = await open();
    await tick();
    await post("stripe", notification);
    expect((await desk.events.get(report.id, {})).payload.data).toEqual(report.data);
    expect((await desk.status()).pendingDetails).toBe(0);
  });
});

test("details that never come are given up after 30 days, and the notification stays", async () => {
  const { open } = await receivers();
  const { db, post, sync, heldIds } = await open();
  await post("stripe", fromStripe(v2Event({ id: "evt_bare" })));
  pass(29 * DAY_MS);
  expect((await sync()).pendingDetails).toBe(1);
  pass(DAY_MS);
  await sync();
  expect(await db.read.selectFrom("pending_details").selectAll().execute()).toEqual([]);
  expect(await heldIds()).toEqual(["evt_bare"]);
});

test("every bad signature gets the same answer, and stores nothing", async () => {
  const { post, heldIds } = await (await receivers()).open();
  const event = v1Event();
  const good = fromStripe(event);
  const future = fromStripe(event, { atMs: START_MS + 301_000 });
  const forgeries = [
    ["stripe", { ...good, headers: {} }],
    ["stripe", { ...good, headers: { "stripe-signature": `t=${START_MS / 1000},v1=` } }],
    ["stripe", { ...good, body: `${good.body} ` }],
    ["stripe", { ...good, body: `\ufeff${good.body}` }],
    ["stripe", fromStripe(event, { secret: "komoju-hook" })],
    ["stripe", fromStripe(event, { secret: "" })],
    ["stripe", fromStripe(event, { atMs: START_MS - 301_000 })],
    ["stripe", future],
    ["stripe", { ...future, headers: { "stripe-signature": `t=1,${future.headers["stripe-signature"]}` } }],
    ["komoju", good],
    ["komoju", fromKomoju(komojuEvent(), "whsec_snapshot")],
  ];
  for (const [name, init] of forgeries) {
    await expect(post(name, init)).rejects.toMatchObject({
      status: 400,
      message: "The signature is not valid.",
    });
  }
  expect(await heldIds()).toEqual([]);
  await post("stripe", fromStripe(event, { atMs: START_MS - 300_000 }));
  expect(await heldIds()).toEqual([event.id]);
});

test.each(["{", "[]", '{"object":"event"}'])("the signed body %s is refused as no event", async (body) => {
  const { post } = await (await receivers()).open();
  await expect(post("stripe", fromStripe(body))).rejects.toMatchObject({ code: "not_an_event" });
});

test("with the archive off, a webhook is not acknowledged", async () => {
  const { post } = await (await receivers()).open({ EVENTDESK_ARCHIVE: "off" });
  await expect(post("stripe", fromStripe(v1Event()))).rejects.toMatchObject({ status: 409 });
});

test("a webhook secret must name exactly one account", async () => {
  const { provider } = await syncingDesks();
  const env = {
    STRIPE_API_BASE: provider.url,
    STRIPE_SECRET_KEY: "sk_test_a",
    STRIPE_WEBHOOK_SECRET_EU: "whsec_a",
  };
  expect(() => readSettings(env)).toThrow(
    "STRIPE_WEBHOOK_SECRET_EU has no account. Set STRIPE_SECRET_KEY_EU too",
  );
  expect(() =>
    readSettings({ ...env, STRIPE_SECRET_KEY_EU: "sk_test_b", STRIPE_WEBHOOK_SECRET: "whsec_a" }),
  ).toThrow("repeats a secret of the account stripe.");
});
