import { expect, test } from "vitest";
import { filterOf, liveDesk, walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { SCAN_LIMITS } from "./merge";
import { readObject } from "./object-reader";
import { scanPage } from "./scan";

const IMPATIENT = { ...SCAN_LIMITS, patienceMs: 50, shortPatienceMs: 50 };

async function filledDesk(options, count = 1) {
  const desk = await liveDesk(options);
  const many = (make, prefix) =>
    Array.from({ length: count }, (_, n) =>
      make({ id: `${prefix}${n}`, createdMs: Date.now() - (n + 1) * 1000 }),
    );
  desk.provider.add("stripe-v1", many(v1Event, "evt_one"));
  desk.provider.add("stripe-v2", many(v2Event, "evt_two"));
  desk.provider.add("komoju", many(komojuEvent, "komoju"));
  return desk;
}

test.each([
  ["unauthorized", "provider_key_rejected", 502, /STRIPE_SECRET_KEY and restart/],
  ["forbidden", "provider_permission", 502, /read permission/],
  ["rate_limited", "provider_rate_limited", 503, /Wait a moment/],
  ["server_error", "provider_error", 502, /Try again/],
  ["html", "provider_bad_response", 502, /error page/],
  ["cut", "provider_unreachable", 502, /was cut/],
])("%s warns beside other sources' rows, and is an error when alone", async (kind, code, status, advice) => {
  const { provider, list } = await filledDesk();
  provider.inject({ source: "stripe-v1", kind });
  const page = await list();
  expect(page.data.map((row) => row.id).sort()).toEqual(["evt_two0", "komoju0"]);
  expect(page.warnings).toEqual([
    { account: "stripe", source: "stripe-v1", code, message: expect.stringMatching(advice) },
  ]);
  expect(JSON.stringify(page)).not.toContain("sk_test");
  await expect(list("source=stripe-v1")).rejects.toMatchObject({ code, status });
});

test.each([400, 404])("an expired cursor (%i) says to start again", async (expiredCursorStatus) => {
  const { provider, list } = await filledDesk({ quirks: { expiredCursorStatus } }, 3);
  const { nextCursor } = await list("source=stripe-v1", 2);
  provider.inject({ kind: "expired_cursor" });
  await expect(list("source=stripe-v1", 2, nextCursor)).rejects.toMatchObject({
    code: "cursor_expired",
    message: expect.stringContaining("Start again"),
  });
});

test.each(["stripe-v1", "stripe-v2", "komoju"])(
  "one malformed %s event spoils only itself",
  async (source) => {
    const { provider, list } = await filledDesk({}, 3);
    provider.inject({ source, kind: "malformed_event" });
    const { data, warnings } = await list(`source=${source}`);
    expect(data.length).toBeGreaterThanOrEqual(2);
    expect(warnings).toMatchObject([{ source, code: "malformed_event" }]);
  },
);

test("a hung source is given up on, and the others' rows come with a warning", async () => {
  const { provider, accounts } = await filledDesk();
  provider.inject({ source: "stripe-v1", kind: "hang" });
  const page = await scanPage(
    accounts,
    filterOf("type=customer.created&type=payment.captured"),
    { limit: 50, cursor: null },
    IMPATIENT,
  );
  expect(page.data.map((event) => event.row.id)).toEqual(["komoju0"]);
  expect(page.warnings).toMatchObject([{ source: "stripe-v1", code: "provider_timeout" }]);
});

test("a slow source is waited for when no other rows are held up", async () => {
  const { accounts } = await filledDesk({ latencyMs: 150 });
  const page = await scanPage(accounts, filterOf("source=komoju"), { limit: 50, cursor: null }, IMPATIENT);
  expect([page.data.length, page.warnings]).toEqual([1, []]);
});

test("a source that fails for one page loses no event, and says when it is back", async () => {
  const { provider, reader } = await filledDesk({}, 30);
  const { ids, warnings } = await walk(reader, "", 10, (page) =>
    page === 1 ? provider.inject({ source: "komoju", kind: "html" }) : provider.clearFaults(),
  );
  expect([ids.length, new Set(ids).size]).toEqual([90, 90]);
  expect(warnings.map((warning) => warning.code)).toEqual(["provider_bad_response", "source_recovered"]);
});

test("a list with a source that stays down ends, with a warning on every page", async () => {
  const { provider, reader } = await filledDesk({}, 30);
  provider.inject({ source: "komoju", kind: "unauthorized" });
  const { ids, pages } = await walk(reader, "", 10);
  expect(ids).toHaveLength(60);
  expect(pages.map((page) => page.warnings.length)).toEqual([1, 1, 1, 1, 1, 1]);
});

test("fifty viewers of one view cause one request per source", async () => {
  const { provider, list } = await filledDesk({ cacheBytes: 1e7, latencyMs: 30 });
  const viewer = (n) => new Promise((resolve) => setTimeout(resolve, n)).then(() => list("from=24h"));
  const pages = await Promise.all(Array.from({ length: 50 }, (_, n) => viewer(n)));
  expect(pages.map((page) => page.data.length)).toEqual(Array(50).fill(3));
  expect(provider.requests).toHaveLength(3);
});

test("the id alone finds an event in any source, whatever the hints say", async () => {
  const { reader } = await filledDesk();
  const found = await Promise.all([
    reader.get("evt_one0", {}),
    reader.get("evt_two0", { source: "stripe-v1", account: "gone" }),
    reader.get("komoju0", {}),
  ]);
  expect(found.map((event) => event.source)).toEqual(["stripe-v1", "stripe-v2", "komoju"]);
});

test("'could not ask' is never reported as 'not found'", async () => {
  const { provider, reader } = await filledDesk();
  await expect(reader.get("evt_none", {})).rejects.toMatchObject({
    status: 404,
    message: expect.stringContaining("30 days"),
  });
  provider.inject({ source: "stripe-v2", kind: "server_error" });
  await expect(reader.get("evt_none", {})).rejects.toMatchObject({ status: 502 });
  expect((await reader.get("evt_one0", {})).id).toBe("evt_one0");
});

test("an object is fetched from its known path, as the connected account, with secrets masked", async () => {
  const { provider, accounts } = await liveDesk();
  const intent = { id: "pi_1A", object: "payment_intent", client_secret: "pi_1A_secret_hidden" };
  provider.putObject("/v1/payment_intents/pi_1A", intent, "acct_Shop1");
  const object = await readObject(accounts, "pi_1A", { context: "acct_Shop1", type: "../../v1/customers" });
  expect(object).toMatchObject({ type: "payment_intent", context: "acct_Shop1" });
  expect(JSON.stringify(object)).not.toContain("hidden");
  await expect(readObject(accounts, "pi_1A", {})).rejects.toMatchObject({ code: "not_found" });
  await expect(readObject(accounts, "il_1A", {})).rejects.toMatchObject({ code: "not_fetchable" });
});
