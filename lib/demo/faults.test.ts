import { expect, test, vi } from "vitest";
import { v1Event } from "./samples";
import { startForTest } from "./test-provider";

test.each([
  ["unauthorized", 401, "json"],
  ["forbidden", 403, "json"],
  ["rate_limited", 429, "json"],
  ["server_error", 500, "json"],
  ["maintenance", 503, "json"],
  ["html", 502, "html"],
] as const)("%s strikes only its source, until cleared", async (kind, status, format) => {
  const { demo, send } = await startForTest();
  demo.inject({ source: "komoju", kind });
  const response = await send("/api/v1/events");
  expect(response.status).toBe(status);
  expect(response.headers.get("content-type")).toContain(format);
  expect((await send("/api/v1/payments/none")).status).toBe(404);
  expect((await send("/v1/events")).status).toBe(200);
  demo.clearFaults();
  expect((await send("/api/v1/events")).status).toBe(200);
});

test("a fault skips and strikes as many requests as it is told to", async () => {
  const { demo, get } = await startForTest();
  demo.inject({ kind: "rate_limited", skip: 1, times: 2, retryAfterSeconds: 7 });
  const seen = [];
  for (let count = 0; count < 4; count++) seen.push((await get("/v1/events")).headers.get("retry-after"));
  expect(seen).toEqual([null, "7", "7", null]);
});

test("a cut connection fails after its status has arrived", async () => {
  const { demo, send } = await startForTest();
  demo.inject({ kind: "cut" });
  const response = await send("/v1/events");
  expect(response.status).toBe(200);
  await expect(response.text()).rejects.toThrow("terminated");
});

test("a hung request is overtaken, and finishes once faults are cleared", async () => {
  const { demo, get } = await startForTest();
  demo.inject({ kind: "hang", times: 1 });
  const hung = get("/v1/events").then(() => "hung");
  await vi.waitUntil(() => demo.requests.length === 1);
  expect(await Promise.race([hung, get("/v1/events").then(() => "later")])).toBe("later");
  demo.clearFaults();
  expect(await hung).toBe("hung");
});

test("a slow request is overtaken, and then answered", async () => {
  const { demo, get } = await startForTest();
  demo.inject({ source: "stripe-v2", kind: "slow" });
  const slow = get("/v2/core/events");
  expect((await Promise.race([slow, get("/v1/events")])).body.url).toBe("/v1/events");
  expect((await slow).status).toBe(200);
});

test("a malformed event joins a page between its good ends", async () => {
  const { demo, list } = await startForTest();
  demo.add("stripe-v1", [v1Event({ id: "a" }), v1Event({ id: "b" })]);
  demo.inject({ kind: "malformed_event" });
  expect(await list("/v1/events")).toEqual(["b", "evt_malformed", "a"]);
});

test("an expired cursor waits for a request that has a cursor", async () => {
  const { demo, get } = await startForTest();
  demo.add("stripe-v1", [v1Event({ id: "a" })]);
  demo.inject({ kind: "expired_cursor", times: 1 });
  expect((await get("/v1/events")).status).toBe(200);
  expect((await get("/v1/events?starting_after=a")).body.error.message).toContain("aged out");
});

test("requests are recorded by source, from the last reset", async () => {
  const { demo, get } = await startForTest();
  await get("/v1/events");
  demo.requests = [];
  for (const path of ["/v2/core/events?limit=3", "/api/v1/events/x", "/v1/account"]) await get(path);
  expect(demo.requests.map(({ source, path, query }) => [source, path, query.get("limit")])).toEqual([
    ["stripe-v2", "/v2/core/events", "3"],
    ["komoju", "/api/v1/events/x", null],
    ["objects", "/v1/account", null],
  ]);
});
