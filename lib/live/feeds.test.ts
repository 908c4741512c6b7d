import { expect, test } from "vitest";
import { liveDesk, walk } from "@/e2e/support/live-desk";
import { komojuEvent, meterReport, v1Event } from "@/lib/demo/samples";

async function sent(query, options) {
  const { provider, list } = await liveDesk(options);
  expect((await list(query)).warnings).toEqual([]);
  return Object.fromEntries(
    provider.requests.map(({ source, query }) => [source, Object.fromEntries(query)]),
  );
}

test.each([
  ["", "komoju stripe-v1 stripe-v2"],
  ["type=invoice.paid", "stripe-v1"],
  ["type=customer.subscription.*", "stripe-v1"],
  ["type=payment.*", "komoju"],
  ["type=customer.created", "komoju stripe-v1"],
  ["type=brand.new", "komoju stripe-v1"],
  ["type=v1.billing.*", "stripe-v2"],
  ["type=*.failed", "komoju stripe-v1 stripe-v2"],
  ["type=invoice.paid&source=komoju", "komoju"],
  ["delivery_success=false", "stripe-v1"],
  ["code=no_meter", "stripe-v2"],
  ["code=no_meter&type=invoice.paid", ""],
  ["account=komoju", "komoju"],
  ["mode=live", ""],
])("%j asks only: %s", async (query, sources) => {
  expect(
    Object.keys(await sent(query))
      .sort()
      .join(" "),
  ).toBe(sources);
});

test("each source is sent what it can filter, in its own spelling", async () => {
  const types = "type=invoice.paid&type=customer.created&type=v2.core.account[identity].updated";
  expect(await sent(`${types}&object_id=acct_1&from=2026-12-01&to=2026-12-02&tz=Asia/Tokyo`)).toEqual({
    "stripe-v1": {
      "created[gte]": "1796050800",
      "created[lt]": "1796137200",
      "types[0]": "customer.created",
      "types[1]": "invoice.paid",
      limit: "100",
    },
    "stripe-v2": {
      "created[gte]": "2026-11-30T15:00:00.000Z",
      "created[lt]": "2026-12-01T15:00:00.000Z",
      "types[0]": "v2.core.account[identity].updated",
      object_id: "acct_1",
      limit: "100",
    },
    komoju: {
      start_time: "2026-11-30T14:59:59Z",
      end_time: "2026-12-01T15:00:01Z",
      page: "1",
      per_page: "100",
    },
  });
  expect(await sent("type=invoice.*&delivery_success=false")).toEqual({
    "stripe-v1": { type: "invoice.*", delivery_success: "false", limit: "50" },
  });
});

test("an API version too old for the v2 list is used for v1 only", async () => {
  const { provider, list } = await liveDesk({ settings: { STRIPE_API_VERSION: "2020-08-27" } });
  expect((await list("account=stripe")).warnings).toEqual([]);
  const version = (source) =>
    provider.requests.find((request) => request.source === source).headers["stripe-version"];
  expect(version("stripe-v1")).toBe("2020-08-27");
  expect(version("stripe-v2") > "2025-11-17").toBe(true);
});

test("thirty types just work", async () => {
  const { provider, reader } = await liveDesk();
  const events = Array.from({ length: 40 }, (_, n) => v1Event({ type: `thing.number_${n}` }));
  provider.add("stripe-v1", events);
  const wanted = events.slice(0, 30);
  const { ids } = await walk(
    reader,
    wanted.map((event) => ["type", event.type]),
  );
  expect(ids).toEqual(wanted.map((event) => event.id).reverse());
});

test("meter and code find reports, and nothing else", async () => {
  const { provider, reader } = await liveDesk();
  const report = (id, meterId, code) => meterReport({ id, meterId, errors: [{ code, count: 1 }] });
  provider.add("stripe-v2", [
    report("evt_a", "mtr_1", "x"),
    report("evt_b", "mtr_2", "y"),
    report("evt_c", null, "y"),
  ]);
  provider.add("stripe-v1", [v1Event({ type: "billing.meter.created", object: { id: "mtr_1" } })]);
  expect((await walk(reader, "meter=mtr_1")).ids).toEqual(["evt_a"]);
  expect((await walk(reader, "meter=none")).ids).toEqual(["evt_c"]);
  expect((await walk(reader, "code=y")).ids).toEqual(["evt_c", "evt_b"]);
  expect((await walk(reader, "meter=mtr_1&meter=mtr_2&code=y")).ids).toEqual(["evt_b"]);
});

test("a connected account's events are read as that account, and carry its context", async () => {
  const { provider, reader } = await liveDesk();
  provider.add("stripe-v1", [v1Event({ id: "evt_theirs" })], "acct_Shop1");
  provider.add("stripe-v1", [v1Event({ id: "evt_ours" })]);
  provider.add("komoju", [komojuEvent()]);
  expect((await walk(reader, "context=acct_Shop1")).rows).toMatchObject([
    { id: "evt_theirs", context: "acct_Shop1" },
  ]);
  expect((await reader.get("evt_theirs", { context: "acct_Shop1" })).context).toBe("acct_Shop1");
});

test("a mode filter says so when it must leave out a key that has no mode", async () => {
  const { list } = await liveDesk({ settings: { KOMOJU_SECRET_KEY: "old-style" } });
  expect((await list("mode=test")).warnings).toMatchObject([{ account: "komoju", code: "mode_unknown" }]);
});

test("an unknown source or account is an error that lists the known ones, not an empty list", async () => {
  const { list } = await liveDesk();
  await expect(list("source=stripe")).rejects.toThrow(/"source".*stripe-v1, stripe-v2, komoju/);
  await expect(list("account=eu")).rejects.toThrow(/"account".*stripe, komoju/);
});
