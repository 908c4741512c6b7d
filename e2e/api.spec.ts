import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { borrowApp } from "./support/borrowed-app";
import { expect, test } from "./support/fixtures";

test("with no key, the demo's three sources fill the first page", async ({ request }) => {
  const app = await borrowApp({});
  const page = await (await request.get(`${app.url}/api/events`)).json().finally(app.stop);
  expect(page).toMatchObject({ warnings: [], nextCursor: expect.any(String) });
  expect(page.data).toHaveLength(50);
  expect(new Set(page.data.map((row) => row.source))).toEqual(new Set(["stripe-v1", "stripe-v2", "komoju"]));
  expect(app.output()).toContain("invented demo data");
});

test("a row has the documented shape", async ({ desk, request }) => {
  const createdMs = Math.floor(Date.now() / 1000) * 1000;
  const data = {
    id: "pay1",
    resource: "payment",
    amount: 300,
    total: 330,
    currency: "JPY",
    payment_details: { email: "a@example.com" },
  };
  desk.provider.add("komoju", [komojuEvent({ id: "k1", createdMs, data })]);
  expect((await (await request.get(`${desk.url}/api/events`)).json()).data).toEqual([
    {
      id: "k1",
      source: "komoju",
      account: "komoju",
      context: null,
      type: "payment.captured",
      created: new Date(createdMs).toISOString(),
      livemode: false,
      summary: expect.any(String),
      tone: "success",
      object: { id: "pay1", type: "payment" },
      customer: { id: null, email: "a@example.com", name: null },
      amount: { minor: 330, currency: "JPY", text: "¥330" },
    },
  ]);
});

test("numbers reach the API exactly as sent", async ({ desk, request }) => {
  const event = JSON.stringify(v1Event({ id: "evt_1", object: { big: "BIG", rate: "RATE" } }));
  desk.provider.add("stripe-v1", [event.replace('"BIG"', "9007199254740993").replace('"RATE"', "1.50")]);
  for (const path of ["/api/events/evt_1", "/api/events/evt_1/raw"]) {
    expect(await (await request.get(desk.url + path)).text()).toMatch(
      /"big": ?9007199254740993,\s*"rate": ?1\.50\b/,
    );
  }
});

test("errors have a code, and a 400 names the parameter", async ({ request }) => {
  const cases = [
    ["/api/events?limit=101", 400, "invalid_parameter", '"limit"'],
    ["/api/events?from=01/02/2026", 400, "invalid_parameter", '"from" is ambiguous'],
    ["/api/events?starting_after=evt_1", 400, "invalid_parameter", "nextCursor"],
    ["/api/objects/cus_1%2F..%2F..%2Fcharges", 400, "invalid_parameter", '"id"'],
    ["/api/events/evt_none", 404, "not_found", "30 days"],
    ["/api/nothing", 404, "not_found", "route"],
  ] as const;
  for (const [path, status, code, words] of cases) {
    const response = await request.get(path);
    expect([response.status(), await response.json()]).toEqual([
      status,
      { error: { code, message: expect.stringContaining(words) } },
    ]);
  }
});
