import fc from "fast-check";
import Stripe from "stripe";
import { describe, expect, test } from "vitest";
import { komojuEvent, v1Event, v2Event } from "./samples";
import { idsOf, startForTest } from "./test-provider";
import { API_VERSION, DAY_MS, isoSeconds } from "./wire";

const BASE_MS = Math.floor(Date.now() / 1000) * 1000 - DAY_MS;
const ALL = { limit: 10_000 };
const at = (id: string, second: number, type?: string) => ({ id, type, createdMs: BASE_MS + second * 1000 });
const iso = (second: number) => isoSeconds(BASE_MS + second * 1000);
const FIVE = ["a", "b", "c", "d", "e"].map((id, second) => at(id, second));

describe("the official SDK", () => {
  test("is on the API version that the events claim", () => {
    expect(API_VERSION).toBe(Stripe.API_VERSION);
  });

  test("walks a month of v1 events in both directions, and of v2 events", async () => {
    const { demo, stripe } = await startForTest({
      stories: true,
      keepProducing: false,
      quirks: { retentionDays: null },
    });
    const v1 = idsOf(demo.events("stripe-v1"));
    expect(idsOf(await stripe.events.list({ limit: 100 }).autoPagingToArray(ALL))).toEqual(v1);
    const upwards = await stripe.events.list({ limit: 100, ending_before: v1.at(-1) }).autoPagingToArray(ALL);
    expect(idsOf(upwards)).toEqual(v1.toReversed().slice(1));
    const v2 = await stripe.v2.core.events.list({ limit: 100 }).autoPagingToArray(ALL);
    expect(idsOf(v2)).toEqual(idsOf(demo.events("stripe-v2")));
  });

  test("gets each match once, in order, whatever the ties, late arrivals and page size", async () => {
    const { demo, stripe } = await startForTest({ quirks: { v2EmptyPages: true } });
    const types = ["a.x", "a.y", "b[c].x"];
    const event = fc.record({ second: fc.nat(4), type: fc.constantFrom(...types) });
    let run = 0;
    const inputs = [
      fc.array(event, { maxLength: 20 }),
      fc.subarray(types, { minLength: 1 }),
      fc.nat(3),
      fc.nat(5),
    ] as const;
    await fc.assert(
      fc.asyncProperty(...inputs, async (drawn, wanted, from, extra) => {
        const account = { stripeContext: `acct_${run++}` };
        const events = drawn.map(({ second, type }, index) => at(`evt_${index}`, second, type));
        demo.add("stripe-v1", events.map(v1Event), account.stripeContext);
        demo.add("stripe-v2", events.map(v2Event), account.stripeContext);
        const expected = events
          .filter(({ type = "", createdMs }) => wanted.includes(type) && createdMs >= BASE_MS + from * 1000)
          .sort((a, b) => a.createdMs - b.createdMs)
          .reverse();
        const filter = { types: wanted, limit: 1 + extra };
        const v1 = stripe.events.list({ ...filter, created: { gte: BASE_MS / 1000 + from } }, account);
        expect(idsOf(await v1.autoPagingToArray(ALL))).toEqual(idsOf(expected));
        const v2 = stripe.v2.core.events.list({ ...filter, created: { gte: iso(from) } }, account);
        expect(idsOf(await v2.autoPagingToArray(ALL))).toEqual(idsOf(expected));
      }),
      { numRuns: 30 },
    );
  });

  test("pages through the meters and reads the account", async () => {
    const { stripe } = await startForTest({ stories: true });
    const meters = await stripe.billing.meters.list({ limit: 3 }).autoPagingToArray(ALL);
    const names = ["api_requests", "image_renders", "legacy_exports", "llm_tokens", "storage_gb_hours"];
    expect(meters.map((meter) => meter.event_name).sort()).toEqual(names);
    const archived = await stripe.billing.meters.list({ status: "inactive" });
    expect(archived.data.map((meter) => meter.event_name)).toEqual(["legacy_exports"]);
    expect((await stripe.accounts.retrieveCurrent()).id).toMatch(/^acct_/);
  });
});

describe("Stripe v1", () => {
  test("filters by wildcard, time and delivery", async () => {
    const events = [
      v1Event(at("a", 0, "customer.created")),
      v1Event({ ...at("b", 1, "customer.subscription.created"), pending_webhooks: 2 }),
      v1Event(at("c", 2, "customer_cash.created")),
    ];
    const { demo, list } = await startForTest();
    demo.add("stripe-v1", events);
    const second = BASE_MS / 1000 + 1;
    expect(await list("/v1/events?type=customer.*")).toEqual(["b", "a"]);
    expect(await list("/v1/events?types[]=customer.*")).toEqual([]);
    expect(await list(`/v1/events?created=${second}`)).toEqual(["b"]);
    expect(await list(`/v1/events?created[gt]=${second}`)).toEqual(["c"]);
    expect(await list(`/v1/events?created[lt]=${second}`)).toEqual(["a"]);
    expect(await list(`/v1/events?created[lte]=${second}`)).toEqual(["b", "a"]);
    expect(await list("/v1/events?delivery_success=false")).toEqual(["b"]);
    expect(await list("/v1/events?delivery_success=true")).toEqual(["c", "a"]);

    const narrow = await startForTest({ quirks: { wildcardCrossesDots: false } });
    narrow.demo.add("stripe-v1", events);
    expect(await narrow.list("/v1/events?type=customer.*")).toEqual(["a"]);
  });

  test.each([400, 404] as const)("forgets after 30 days, and fails an old cursor with %i", async (status) => {
    const { demo, get, list } = await startForTest({ quirks: { expiredCursorStatus: status } });
    demo.add("stripe-v1", [
      v1Event({ id: "old", createdMs: Date.now() - 31 * DAY_MS }),
      v1Event({ id: "new" }),
    ]);
    expect(await list("/v1/events")).toEqual(["new"]);
    expect((await get("/v1/events/old")).status).toBe(404);
    expect(await get("/v1/events?ending_before=old")).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining("aged out of our retention policy") } },
    });
  });

  test("keeps a connected account's events and objects apart", async () => {
    const { demo, get, list } = await startForTest();
    demo.add("stripe-v1", [v1Event({ id: "theirs" })], "acct_x");
    demo.putObject("/v1/customers/cus_1", { id: "cus_1" }, "acct_x");
    expect(await list("/v1/events")).toEqual([]);
    expect(await list("/v1/events", { "stripe-account": "acct_x" })).toEqual(["theirs"]);
    expect((await get("/v1/customers/cus_1")).status).toBe(404);
    expect((await get("/v1/customers/cus_1", { "stripe-context": "acct_x" })).body).toEqual({ id: "cus_1" });
    expect((await get("/v1/events", { "stripe-context": "acct_y" })).status).toBe(403);
  });

  test("serves text byte for byte, and replaces an event that is added again", async () => {
    const { demo, send } = await startForTest();
    const text = `{"id":"a", "type":"x","created":${BASE_MS / 1000},"n":9007199254740993,"d":1.50}`;
    demo.add("stripe-v1", [v1Event({ id: "a" }), text]);
    expect(await (await send("/v1/events/a")).text()).toBe(text);
    expect(await (await send("/v1/events")).text()).toContain(`"data":[${text}]`);
  });
});

describe("Stripe v2", () => {
  test("goes back through previous_page_url, and keeps the order quirk within a page", async () => {
    const { demo, get, list } = await startForTest({ quirks: { v2Order: "oldest" } });
    demo.add("stripe-v2", FIVE.map(v2Event));
    const first = (await get("/v2/core/events?limit=2")).body;
    const second = (await get(first.next_page_url)).body;
    expect([idsOf(first.data), first.previous_page_url, idsOf(second.data)]).toEqual([
      ["d", "e"],
      null,
      ["b", "c"],
    ]);
    expect(await list(second.previous_page_url)).toEqual(["d", "e"]);
    expect((await get(`${first.next_page_url}&object_id=x`)).status).toBe(400);
  });

  test("can send an empty page that is not the last", async () => {
    const { demo, get, list } = await startForTest({ quirks: { v2EmptyPages: true, v2MaxLimit: 2 } });
    demo.add("stripe-v2", FIVE.map(v2Event));
    const empty = (await get((await get("/v2/core/events")).body.next_page_url)).body;
    expect([empty.data, await list(empty.next_page_url)]).toEqual([[], ["c", "b"]]);
    expect((await get("/v2/core/events?limit=3")).status).toBe(400);
  });

  test("filters by object, which old API versions require", async () => {
    const { demo, get, list } = await startForTest();
    demo.add("stripe-v2", [
      v2Event({ id: "a", related_object: { id: "mtr_1" } }),
      v2Event({ related_object: {} }),
    ]);
    const old = { "stripe-version": "2025-09-30.clover" };
    expect(await list("/v2/core/events?object_id=mtr_1", old)).toEqual(["a"]);
    expect((await get("/v2/core/events", old)).status).toBe(400);
    expect((await get("/v2/core/events", { "stripe-version": "" })).status).toBe(400);
  });
});

describe("KOMOJU", () => {
  test("numbers its pages, clamps their size and includes both bounds", async () => {
    const { demo, get, list } = await startForTest({ quirks: { komojuMaxPerPage: 2 } });
    demo.add("komoju", FIVE.map(komojuEvent));
    expect((await get("/api/v1/events?per_page=50&page=3")).body).toEqual({
      ...{ resource: "list", total: 5, page: 3, per_page: 2, last_page: 3 },
      data: [komojuEvent(at("a", 0))],
    });
    expect(await list("/api/v1/events?page=4")).toEqual([]);
    expect(await list(`/api/v1/events?start_time=${iso(1)}&end_time=${iso(2)}`)).toEqual(["c", "b"]);
  });

  test("can instead refuse a large page, exclude its bounds and default to a short window", async () => {
    const { demo, get, list } = await startForTest({
      quirks: { komojuOversize: "refuse", komojuInclusiveBounds: false, komojuDefaultWindowDays: 0.5 },
    });
    demo.add("komoju", FIVE.map(komojuEvent));
    expect((await get("/api/v1/events?per_page=101")).status).toBe(422);
    expect(await list(`/api/v1/events?start_time=${iso(1)}&end_time=${iso(3)}`)).toEqual(["c"]);
    expect(await list("/api/v1/events")).toEqual([]);
  });
});

describe("strictness", () => {
  const tooManyTypes = Array.from({ length: 21 }, (_, index) => `types[${index}]=a`).join("&");

  test.each([
    ["/v1/events?limit=0", 400, "at least 1"],
    ["/v1/events?limit=101", 400, "at most 100"],
    ["/v1/events?limit=1&limit=2", 400, "more than once"],
    ["/v1/events?customer=cus_1", 400, "unknown parameter: customer"],
    ["/v1/events?type=a&types[0]=b", 400, "not both"],
    [`/v1/events?${tooManyTypes}`, 400, "at most 20"],
    ["/v1/events?starting_after=a&ending_before=b", 400, "not both"],
    ["/v1/events?starting_after=evt_none", 400, "evt_none"],
    ["/v1/events?created[gte]=2026-12-01T00:00:00Z", 400, "Invalid integer"],
    ["/v1/events?delivery_success=1", 400, "Invalid boolean"],
    ["/v1/account?limit=1", 400, "unknown parameter"],
    ["/v2/core/events?types=a", 400, "unknown parameter"],
    ["/v2/core/events?types[]=a", 400, "unknown parameter"],
    ["/v2/core/events?created[gte]=1790000000", 400, "RFC 3339"],
    ["/v2/core/events?created[gte]=2026-12-01", 400, "RFC 3339"],
    ["/v2/core/events?page=nonsense", 400, "page token"],
    ["/v2/core/events/evt_none", 404, "evt_none"],
    ["/api/v1/events?type=ping", 422, "unknown parameter"],
    ["/api/v1/events?page=0", 422, "at least 1"],
    ["/api/v1/payments/none", 404, "none"],
  ])("refuses %s", async (path, status, cause) => {
    const { get } = await startForTest();
    expect(await get(path)).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining(cause) } },
    });
  });

  test("refuses a wrong key and echoes its ends, and refuses the wrong scheme or method", async () => {
    const { demo, get, send } = await startForTest();
    expect(await get("/v1/events", { authorization: "Bearer sk_test_wrong_1234" })).toMatchObject({
      status: 401,
      body: { error: { message: "Invalid API Key provided: sk_test_******1234" } },
    });
    expect((await get("/api/v1/events", { authorization: `Bearer ${demo.komojuKey}` })).status).toBe(401);
    expect((await send("/v1/events", {}, "POST")).status).toBe(405);
  });
});
