import { sql } from "kysely";
import { expect, test } from "vitest";
import { syncingDesks } from "@/e2e/support/syncing-desk";
import { fromStripe, WEBHOOK_SECRETS } from "@/e2e/support/webhooks";
import { v1Event } from "@/lib/demo/samples";
import { reportFault } from "@/lib/server/faults";
import { routeLabel } from "@/lib/server/http/route-label";
import { receiveWebhook } from "@/lib/server/webhooks";
import { scrape } from "./scrape";

const deliver = (desk, event, options) =>
  receiveWebhook(desk, "stripe", new Request("http://localhost/", fromStripe(event, options))).catch(
    (error) => reportFault(error, "test"),
  );

test("a database that takes no writes is not ready, and the status says why, until it does again", async () => {
  const { desk, db } = await (await syncingDesks()).open();
  expect([await desk.readiness.outage(0), (await desk.status()).storageProblem]).toEqual([null, null]);
  await sql`pragma query_only = on`.execute(db.writer);
  expect(await desk.readiness.outage(0)).toBe("it is read-only");
  expect((await desk.status()).storageProblem).toContain("because it is read-only");
  await sql`pragma query_only = off`.execute(db.writer);
  expect(await desk.readiness.outage(0)).toBeNull();
});

test("a webhook that meets a full disk is told so", async () => {
  const { desk, db } = await (await syncingDesks()).open(WEBHOOK_SECRETS);
  await sql`pragma max_page_count = 1`.execute(db.writer);
  const large = v1Event({ object: { id: "in_1", object: "invoice", footer: "x".repeat(200_000) } });
  expect(await deliver(desk, large)).toMatchObject({
    status: 503,
    message: expect.stringContaining("its disk is full"),
  });
});

test("a webhook past the limit on values or nesting is refused, and nothing of it is kept", async () => {
  const { desk, heldIds } = await (await syncingDesks()).open(WEBHOOK_SECRETS);
  const holding = (json) => JSON.stringify(v1Event({ extra: "here" })).replace('"here"', json);
  expect(await deliver(desk, holding(`[${"{},".repeat(3_000_000)}{}]`))).toMatchObject({
    status: 413,
    message: expect.stringContaining("more than 250,000 values"),
  });
  expect(await deliver(desk, holding("[".repeat(500) + "]".repeat(500)))).toMatchObject({
    status: 413,
    message: expect.stringContaining("more than 500 levels"),
  });
  expect(await heldIds()).toEqual([]);
});

test("metrics count webhooks, reads and lag in Prometheus's format", async () => {
  const { desk, tick } = await (await syncingDesks()).open(WEBHOOK_SECRETS);
  await tick();
  await deliver(desk, v1Event());
  await deliver(desk, v1Event(), { secret: "whsec_wrong" });
  const response = await scrape(desk);
  expect(response.headers.get("content-type")).toBe("text/plain; version=0.0.4; charset=utf-8");
  expect((await response.text()).split("\n")).toEqual(
    expect.arrayContaining([
      "eventdesk_ready 1",
      "eventdesk_events_held 1",
      "eventdesk_alerts_waiting 0",
      'eventdesk_webhooks_total{provider="stripe",outcome="accepted"} 1',
      'eventdesk_webhooks_total{provider="stripe",outcome="bad_signature"} 1',
      'eventdesk_provider_reads_total{account="stripe",source="stripe-v2"} 1',
      'eventdesk_sync_lag_seconds{account="komoju",source="komoju"} 0',
    ]),
  );
});

test.each([
  ["/api/events", {}, "/api/events"],
  ["/api/objects/ada%40example.org/summary", { id: "ada@example.org" }, "/api/objects/{id}/summary"],
  ["/api/objects/ada%2Fx/summary", { id: "something else" }, "other"],
  ["/api/events/events", { id: "events" }, "other"],
  ["/api/ada/okafor", { unknown: ["ada", "okafor"] }, "other"],
])("%s is counted without anything that was typed", (path, params, label) => {
  expect(routeLabel(path, params)).toBe(label);
});
