import fc from "fast-check";
import { expect, test } from "vitest";
import { liveDesk, walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";

const BASE_MS = Math.floor(Date.now() / 1000) * 1000 - 3_600_000;
const KINDS = {
  "stripe-v1": {
    make: v1Event,
    types: ["invoice.paid", "customer.created", "customer.subscription.updated"],
  },
  "stripe-v2": {
    make: v2Event,
    types: ["v2.core.account[identity].updated", "v2.core.event_destination.ping"],
  },
  komoju: { make: komojuEvent, types: ["payment.captured", "customer.created"] },
};
const SOURCES = Object.keys(KINDS);

function fill(provider, source, count, fields = () => ({})) {
  const events = Array.from({ length: count }, (_, n) =>
    KINDS[source].make({ createdMs: BASE_MS, ...fields(n) }),
  );
  provider.add(source, events);
  return events.map((event) => event.id);
}
const idsIn = (provider, source) => provider.events(source).map((event) => event.id);
const idsFrom = (rows, source) => rows.filter((row) => row.source === source).map((row) => row.id);
const isNewestFirst = (rows) => rows.every((row, n) => n === 0 || row.created <= rows[n - 1].created);

test("lists every event once, in the provider's order, when 250 of each source share one second", async () => {
  const { provider, reader } = await liveDesk();
  for (const source of SOURCES) fill(provider, source, 250);
  const { rows } = await walk(reader, "", 37);
  for (const source of SOURCES) expect(idsFrom(rows, source)).toEqual(idsIn(provider, source));
});

test.each(SOURCES)(
  "%s loses and repeats nothing when floods arrive in the very second being read",
  async (source) => {
    const { provider, reader } = await liveDesk({ cacheBytes: 1e8 });
    fill(provider, source, 450);
    const before = idsIn(provider, source);
    const { ids } = await walk(reader, `source=${source}`, 70, (page) => {
      fill(provider, source, [3, 120, 230][page % 3]);
      fill(provider, source, 5, () => ({ createdMs: Date.now() }));
    });
    expect(ids).toEqual(before);
  },
);

test("any filter, page size and provider quirk gives exactly the matches, newest first", async () => {
  const event = fc.record({
    source: fc.constantFrom(...SOURCES),
    second: fc.nat(12),
    kind: fc.nat(5),
    ms: fc.nat(2),
  });
  const quirks = fc.record({
    v2MaxLimit: fc.constantFrom(20, 100),
    v2Order: fc.constantFrom("newest", "shuffled"),
    v2EmptyPages: fc.boolean(),
    wildcardCrossesDots: fc.boolean(),
    komojuMaxPerPage: fc.constantFrom(10, 25, 100),
    komojuOversize: fc.constantFrom("clamp", "refuse"),
    komojuInclusiveBounds: fc.boolean(),
  });
  const patterns = {
    "customer.*": /^customer\./,
    "*.updated": /\.updated$/,
    "invoice.*": /^invoice\./,
    "v2.*": /^v2\./,
    "payment.captured": /^payment\.captured$/,
    "v2.core.account[identity].updated": /identity/,
  };
  const view = fc.record({
    types: fc.subarray(Object.keys(patterns), { maxLength: 2 }),
    fromMs: fc.constantFrom(null, BASE_MS + 2000, BASE_MS + 2400),
    toMs: fc.constantFrom(null, BASE_MS + 9000, BASE_MS + 9400),
    limit: fc.integer({ min: 3, max: 100 }),
  });

  await fc.assert(
    fc.asyncProperty(
      fc.array(event, { maxLength: 200, size: "max" }),
      quirks,
      view,
      async (specs, quirks, view) => {
        const { provider, reader } = await liveDesk({ quirks });
        const expected = specs.flatMap(({ source, second, kind, ms }) => {
          const type = KINDS[source].types[kind % KINDS[source].types.length];
          const createdMs = BASE_MS + second * 1000 + (source === "stripe-v2" ? ms * 400 : 0);
          const ids = fill(provider, source, 1, () => ({ type, createdMs }));
          const typeFits = !view.types.length || view.types.some((pattern) => patterns[pattern].test(type));
          return typeFits && createdMs >= (view.fromMs ?? 0) && createdMs < (view.toMs ?? Infinity)
            ? ids
            : [];
        });
        const query = [
          ...view.types.map((type) => ["type", type]),
          ["from", view.fromMs ?? ""],
          ["to", view.toMs ?? ""],
        ];
        const { ids, rows, warnings } = await walk(reader, query, view.limit, () => {
          for (const source of SOURCES)
            fill(provider, source, 1, () => ({ type: KINDS[source].types[0], createdMs: Date.now() }));
        });
        expect(ids.toSorted()).toEqual(expected.toSorted());
        expect(isNewestFirst(rows)).toBe(true);
        expect(warnings).toEqual([]);
      },
    ),
    { numRuns: 40 },
  );
});

test.each([false, true])(
  "a v2 list that runs oldest first still comes out newest first (empty pages: %s)",
  async (v2EmptyPages) => {
    const { provider, reader } = await liveDesk({
      quirks: { v2Order: "oldest", v2MaxLimit: 20, v2EmptyPages },
    });
    const spread = fill(provider, "stripe-v2", 200, (n) => ({ createdMs: BASE_MS - n ** 3 * 300 }));
    const tied = fill(provider, "stripe-v2", 130, () => ({ createdMs: BASE_MS - 29 * 86_400_000 }));
    const { ids, rows } = await walk(reader, "source=stripe-v2");
    expect(ids.toSorted()).toEqual([...spread, ...tied].toSorted());
    expect(isNewestFirst(rows)).toBe(true);
  },
);

test("a scan stops at its bound, says how far back it looked, and holds back older rows of other sources", async () => {
  const { provider, reader, list } = await liveDesk();
  const customer = { id: "cus_Rare1", object: "customer" };
  fill(provider, "stripe-v1", 1000, (n) => ({ createdMs: BASE_MS - n * 1000 }));
  const needles = [
    ...fill(provider, "stripe-v1", 1, () => ({ createdMs: BASE_MS - 2e6, object: customer })),
    ...fill(provider, "stripe-v2", 1, () => ({
      createdMs: BASE_MS - 3e6,
      related_object: { ...customer, type: "customer" },
    })),
  ];
  const first = await list("q=cus_rare1");
  expect(first).toMatchObject({ data: [], searchedBackTo: new Date(BASE_MS - 799_000).toISOString() });
  expect(provider.requests.filter((request) => request.source === "stripe-v1")).toHaveLength(8);
  expect((await walk(reader, "q=cus_rare1")).ids).toEqual(needles);
});

test("a thin twin is hidden unless the filter has a type or leaves out stripe-v1", async () => {
  const { provider, reader } = await liveDesk();
  const [snapshot] = fill(provider, "stripe-v1", 1);
  const [twin] = fill(provider, "stripe-v2", 1, () => ({
    type: "v1.customer.created",
    snapshot_event: snapshot,
  }));
  expect((await walk(reader)).ids).toEqual([snapshot]);
  expect((await walk(reader, "source=stripe-v2")).ids).toEqual([twin]);
  expect((await walk(reader, "type=*customer.created")).ids).toEqual([snapshot, twin]);
});

test("a cursor is refused for another filter, and a forged one reaches only the list's own path", async () => {
  const { provider, list } = await liveDesk();
  for (const source of SOURCES) fill(provider, source, 120);
  const { nextCursor } = await list();
  await expect(list("type=invoice.paid", 50, nextCursor)).rejects.toThrow(
    /"cursor" belongs to other filters/,
  );
  await expect(list("", 50, "nonsense")).rejects.toMatchObject({ status: 400 });

  const real = JSON.parse(Buffer.from(nextCursor, "base64url").toString());
  const steering = fc.constantFrom(
    "/v1/customers",
    "../../v1/customers",
    `${provider.url}/v1/customers`,
    "#/x",
    "\r\n",
  );
  const token = fc.oneof(
    steering,
    steering.map((next) => JSON.stringify({ next, started: true })),
    fc.json(),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(2), token, async (feed, token) => {
      const forged = { ...real, positions: real.positions.with(feed, { token }) };
      const answer = await list("", 50, Buffer.from(JSON.stringify(forged)).toString("base64url")).catch(
        (e) => e,
      );
      return "data" in answer || answer.status === 400;
    }),
    { numRuns: 40 },
  );
  expect(new Set(provider.requests.map((request) => request.path))).toEqual(
    new Set(["/v1/events", "/v2/core/events", "/api/v1/events"]),
  );
});
