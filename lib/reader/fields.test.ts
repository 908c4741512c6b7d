import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { exportEvents } from "@/lib/server/export/event-export";
import { builtInViews } from "@/lib/team/built-in-views";

const START_MS = Math.floor(Date.now() / 1000) * 1000 - 86_400_000;
const WEBHOOK = { fetched: false, order: "oldest-first" };
const DUE = Date.UTC(2031, 0, 15, 20) / 1000;

let minute = 0;
const stripe = (name, type, object, at = ++minute) =>
  v1Event({
    id: `evt_${name}`,
    type,
    createdMs: START_MS + at * 60_000,
    object: { currency: "usd", ...object },
  });
const card = (brand, last4) => ({
  payment_method_details: { type: "card", card: { brand, last4, country: "DE" } },
});
const charge = (name, amount, fields = {}) =>
  stripe(name, `charge.${fields.status ?? "succeeded"}`, {
    id: `ch_${name}`,
    object: "charge",
    status: "succeeded",
    amount,
    ...fields,
  });
const declined = (name, reason) =>
  charge(name, 1000, {
    status: "failed",
    failure_code: "card_declined",
    outcome: { type: "issuer_declined", reason },
  });
const komoju = (name, id, status, payment_details) =>
  komojuEvent({
    id: name,
    type: `payment.${status}`,
    createdMs: START_MS + ++minute * 60_000,
    data: { id, resource: "payment", status, total: 4950, currency: "JPY", payment_details },
  });
const dispute = (name, id, status) =>
  stripe(name, "charge.dispute.updated", {
    id,
    object: "dispute",
    status,
    evidence_details: { due_by: DUE },
  });

const EVENTS = [
  charge("dollars", 4950, { ...card("amex", "0042"), metadata: { Tier: "Gold, annual", seats: "12" } }),
  charge("abroad", 2000, {
    ...card("visa", "4242"),
    presentment_details: { presentment_amount: 3180, presentment_currency: "jpy" },
  }),
  declined("poor", "insufficient_funds"),
  declined("poorToo", "insufficient_funds"),
  declined("expired", "expired_card"),
  komoju("yen", "pay1", "captured", {
    type: "credit_card",
    brand: "american_express",
    last_four_digits: "0042",
  }),
  dispute("open", "dp_1", "needs_response"),
];
const sourceOf = (event) =>
  event.resource ? "komoju" : event.object === "event" ? "stripe-v1" : "stripe-v2";

async function deskOf(kind, events) {
  const desk = await archiveDesk(DIALECTS.includes(kind) ? kind : "sqlite");
  const isStored = (_, index) => DIALECTS.includes(kind) || (kind === "both" && index % 2 === 0);
  for (const event of events.filter((event, index) => !isStored(event, index)))
    desk.provider.add(sourceOf(event), [event]);
  await desk.store.add(
    events.filter(isStored).map((event) => deskEvent(sourceOf(event), event)),
    WEBHOOK,
  );
  if (DIALECTS.includes(kind)) await markBackfilled(desk);
  const reader = kind === "live" ? desk.live : desk.reader;
  const names = async (query) =>
    (await walk(reader, query, 2)).ids
      .map((id) => id.replace("evt_", ""))
      .sort()
      .join(" ");
  return { ...desk, reader, names };
}

describe.each(["live", "both", ...DIALECTS])("%s", (kind) => {
  test("a test of a field finds its events, and counts the same", async () => {
    const { names, reader } = await deskOf(kind, EVENTS);
    const cases = [
      [["amount:49.50"], "dollars"],
      [["ＡＭＯＵＮＴ：$49.5"], "dollars"],
      [["amount:4950"], "yen"],
      [["amount:¥3,180"], "abroad"],
      [["amount>=20", "amount<4000"], "abroad dollars"],
      [["amount>50", "amount<60"], ""],
      [["last4:0042"], "dollars yen"],
      [["brand:AMEX", "method:card"], "dollars yen"],
      [["reason:Insufficient funds", "reason:expired_card"], "expired poor poorToo"],
      [["status:failed", "reason!:expired_card"], "poor poorToo"],
      [["status!:failed", "currency!:usd"], "yen"],
      [["country:de", "last4!:4242"], "dollars"],
      [["metadata.tier:gold, annual"], "dollars"],
      [["metadata.seats>9"], "dollars"],
      [["data.object.outcome.reason:EXPIRED_CARD"], "expired"],
      [["data.object.amount>2000"], "dollars"],
      [["due:2031-01-15"], "open"],
      [["due>2031-01-15"], ""],
      [["due<=2031-01-15"], "open"],
    ];
    for (const [tests, expected] of cases) {
      const query = String(new URLSearchParams(tests.map((text) => ["where", text])));
      expect([tests, await names(query)]).toEqual([tests, expected]);
      expect((await reader.stats(filterOf(query))).total).toBe(expected.split(" ").filter(Boolean).length);
    }
    expect(await names("where=due:2031-01-16&tz=Asia/Tokyo")).toBe("open");
  });

  test("a field's values come most frequent first, within the view", async () => {
    const { reader } = await deskOf(kind, EVENTS);
    const reasons = [
      { value: "insufficient_funds", count: 2 },
      { value: "expired_card", count: 1 },
    ];
    for (const field of ["reason", "data.object.outcome.reason"])
      expect(await reader.values(filterOf(), field)).toMatchObject({
        values: reasons,
        total: 3,
        complete: true,
      });
    expect((await reader.values(filterOf("source=komoju"), "last4")).values).toEqual([
      { value: "0042", count: 1 },
    ]);
  });

  test("columns go into rows and the CSV, where digits keep their zeros", async () => {
    const { reader } = await deskOf(kind, EVENTS);
    const query = "where=amount:49.5&columns=last4,metadata.TIER,due,data.object.amount";
    expect((await walk(reader, query)).rows[0].columns).toEqual({
      last4: "0042",
      "metadata.tier": "Gold, annual",
      due: null,
      "data.object.amount": "4950",
    });
    const [header, line] = (await (await exportEvents(reader, new URLSearchParams(query))).text()).split(
      "\r\n",
    );
    expect(header).toMatch(/,last4,metadata.tier,due,data.object.amount$/);
    expect(line).toMatch(/,'0042,"Gold, annual",,4950$/);
  });
});

test.each([
  ["where=amout>5", 'Did you mean "amount"?'],
  ["where=metdata.tier:gold", 'Did you mean "metadata.tier"?'],
  ["where=amount:lots", '"lots" is not a number'],
  ["where=status>failed", "status is text"],
  ["where=last4:42", "four digits"],
  ["where=status:", "has no value"],
  ["where=failed", 'cannot be "failed"'],
  ["where=due<someday", "is not a time"],
  ["columns=brnad", 'Did you mean "brand"?'],
  ["latest=maybe", "true or false"],
])("%s is refused with its cause", (query, message) => {
  expect(() => filterOf(query)).toThrow(message);
});

describe.each(DIALECTS)("%s", (dialect) => {
  test("any range of amounts finds just the amounts in it", async () => {
    const cents = [-500, 0, 1, 99, 100, 999, 1000, 1001, 4950, 99_999, 100_000, 12_345_678_901_234];
    const { names } = await deskOf(
      dialect,
      cents.map((amount, index) => charge(`n${index}`, amount)),
    );
    const bound = fc.tuple(fc.constantFrom(">", ">=", "<", "<="), fc.constantFrom(...cents));
    const holds = {
      ">": (a, b) => a > b,
      ">=": (a, b) => a >= b,
      "<": (a, b) => a < b,
      "<=": (a, b) => a <= b,
    };
    await fc.assert(
      fc.asyncProperty(fc.array(bound, { minLength: 1, maxLength: 2 }), async (bounds) => {
        const query = bounds.map(([operator, limit]) => ["where", `amount${operator}${limit / 100}`]);
        const within = cents.flatMap((amount, index) =>
          bounds.every(([operator, limit]) => holds[operator](amount, limit)) ? `n${index}` : [],
        );
        expect(await names(query)).toBe(within.sort().join(" "));
      }),
      { numRuns: 40 },
    );
  });

  test("latest keeps each object's newest event, and the built-in views show how things stand", async () => {
    const plan = (name, id, status, at, previous_attributes) => {
      const event = stripe(name, "customer.subscription.updated", { id, object: "subscription", status }, at);
      return { ...event, data: { ...event.data, previous_attributes } };
    };
    const intent = (name, id, status, fields) =>
      stripe(name, "payment_intent.updated", { id, object: "payment_intent", status, ...fields });
    const { names, reader } = await deskOf(dialect, [
      declined("declined", "expired_card"),
      intent("sameAttempt", "pi_1", "requires_payment_method", {
        last_payment_error: { charge: "ch_declined" },
      }),
      intent("noCharge", "pi_2", "requires_payment_method", {
        last_payment_error: { code: "payment_intent_authentication_failure" },
      }),
      intent("waiting", "pi_3", "requires_action"),
      dispute("answered", "dp_1", "needs_response"),
      dispute("won", "dp_1", "won"),
      dispute("open", "dp_2", "warning_needs_response"),
      v2Event({
        type: "v1.charge.dispute.updated",
        snapshot_event: "evt_open",
        related_object: { id: "dp_2", type: "dispute" },
      }),
      komoju("unpaid", "pay1", "authorized", { type: "konbini" }),
      komoju("wasUnpaid", "pay2", "authorized", { type: "konbini" }),
      komoju("paid", "pay2", "captured", { type: "konbini" }),
      // These two share a second, and came the wrong way round.
      plan("late", "sub_1", "past_due", 900, { status: "active" }),
      plan("started", "sub_1", "active", 900, { status: "incomplete" }),
    ]);
    expect(await names("latest=true")).toBe(
      "declined late noCharge open paid sameAttempt unpaid waiting won",
    );
    expect(await names("latest=true&where=status:needs_response")).toBe("");
    expect((await reader.stats(filterOf("latest=true"))).total).toBe(9);

    const views = builtInViews({ archive: true, sources: [{ name: "stripe-v1" }, { name: "komoju" }] }).slice(
      0,
      4,
    );
    expect(
      Object.fromEntries(await Promise.all(views.map(async ({ name, query }) => [name, await names(query)]))),
    ).toEqual({
      "Failed payments": "declined noCharge",
      Disputes: "open",
      "Subscriptions past due": "late",
      "Awaiting the customer": "unpaid waiting",
    });
  });
});

test("latest is refused live, with the reason", async () => {
  await expect((await deskOf("live", EVENTS)).names("latest=true")).rejects.toThrow("needs the archive");
});
