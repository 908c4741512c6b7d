import { assert, expect, test } from "vitest";
import type { Json, JsonObject } from "@/lib/model/json";
import type { Origin } from "@/lib/providers/format";
import { formatOf } from "@/lib/providers/registry";

const thinFormat = formatOf("stripe-v2");

const ORIGIN: Origin = { account: "stripe", mode: "live", context: null };
const METER_REPORT = "v1.billing.meter.error_report_triggered";

function read(type: string, fields: JsonObject = {}) {
  const event = thinFormat.toEvent(
    { id: "evt_1", type, created: "2026-12-01T09:00:00.25+09:00", ...fields },
    ORIGIN,
  );
  assert(event);
  return { ...event.row, repeats: event.repeats, ...thinFormat.factsOf(event, ORIGIN) };
}

test("counts a meter report's errors, and claims no count for a bare notification", () => {
  expect(read(METER_REPORT, { data: { reason: { error_count: 1214 } } })).toMatchObject({
    created: "2026-12-01T00:00:00.250Z",
    summary: "1,214 usage events rejected",
    tone: "failure",
  });
  expect(read(METER_REPORT).summary).toBe("Usage events rejected (details not available)");
});

test.each([
  ["v2.core.account[identity].updated", "Account identity updated"],
  ["v1.customer.subscription.past_due", "Subscription is now past due"],
  ["v1.charge.refunded", "Payment refunded"],
  ["v1.charge.dispute.won", "Dispute won"],
  ["v1.issuing_card.card_shipped", "Issuing card shipped"],
  ["v1.billing.meter.no_meter_found", "Usage events rejected (details not available): no such meter"],
])("reads %s as “%s”", (type, summary) => {
  expect(read(type).summary).toBe(summary);
});

test.each<[part: string, after: JsonObject, summary: string]>([
  ["identity", { identity: { entity_type: "company" } }, "Account identity updated: entity type"],
  ["identity", { identity: "gone" }, "Account identity updated"],
  [
    "configuration.merchant",
    { configuration: { merchant: { mcc: "5734" } } },
    "Account configuration merchant updated: mcc",
  ],
])("names what changed within an account's %s, not that part again", (part, after, summary) => {
  const before = { identity: { entity_type: "individual" }, configuration: { merchant: { mcc: "1520" } } };
  const changes = { before, after: { ...before, ...after } };
  expect(read(`v2.core.account[${part}].updated`, { changes }).summary).toBe(summary);
});

test("words every known type without a trace of its spelling", () => {
  const odd = thinFormat.knownTypes
    .map((type) => read(type).summary)
    .filter((text) => /[._[]|^V\d|null/.test(text));
  expect(odd).toEqual([]);
});

test.each<[related: Json, unnamedObject: string | null]>([
  [null, null],
  [{}, null],
  [{ type: "balance", url: "/v1/balance" }, "Balance"],
])("has no object when the related object is %j", (related_object, unnamedObject) => {
  expect(read("v1.a.b", { related_object })).toMatchObject({ object: null, references: [], unnamedObject });
});

test("tells of its twin, its changes and its request, and trusts the related object's type", () => {
  const detail = read("v2.core.account.updated", {
    snapshot_event: "evt_2",
    related_object: { id: "acct_1", type: "v2.core.account" },
    reason: { type: "request", request: { id: "req_1", idempotency_key: "k" } },
    changes: { before: { display_name: "A" }, after: { display_name: "B" } },
  });
  expect(detail).toMatchObject({
    summary: "Account updated: display name",
    repeats: "evt_2",
    changes: [{ path: "display_name", before: "A", after: "B" }],
    request: { id: "req_1", idempotencyKey: "k" },
    references: [{ id: "acct_1", type: "v2.core.account", label: "Account" }],
  });
});
