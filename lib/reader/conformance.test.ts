import fc from "fast-check";
import { expect, test } from "vitest";
import { archiveDesk, DATABASES, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf, walk } from "@/e2e/support/live-desk";
import { StoredCounts } from "@/lib/archive/read/stored-counts";
import { komojuEvent, meterReport, v1Event, v2Event } from "@/lib/demo/samples";
import { MeterTriage } from "@/lib/model/meter-errors/counting/meter-triage";
import { ScannedCounts } from "@/lib/model/meter-errors/counting/scanned-counts";
import { ProblemBoard } from "@/lib/team/problem-board";

const END_MS = Math.floor(Date.now() / 3_600_000) * 3_600_000;
const SOURCES = ["stripe-v1", "stripe-v2", "komoju"];
const NO_METERS = { find: async () => null, list: async () => null };
const PEOPLE = [
  { id: "cus_Ada1", email: "ada@example.com", name: "Ada O'Neil" },
  { id: "cus_ada1", email: "nada@example.com", name: "佐藤 花子" },
  { id: "cus_Lin2", email: "lin+shop@example.org", name: "Zoë Lin-Park" },
];

const error = fc.record({
  code: fc.constantFrom("no_meter", "archived_meter", "brand_new"),
  count: fc.integer({ min: 1, max: 300 }),
  samples: fc.constantFrom([], [{ message: "No cus_Lin2", identifier: "use-1" }]),
});
const eventSpec = fc.record({
  // Crowded seconds, the edges of hours, and whole days apart.
  ageMs: fc
    .tuple(
      fc.constantFrom(0, 3_600_000, 86_400_000, 9 * 86_400_000),
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(1000, 1_200_000),
    )
    .map(([base, n, step]) => base + n * step),
  shape: fc.nat(8),
  person: fc.constantFrom(...PEOPLE),
  meterId: fc.constantFrom("mtr_A", "mtr_B", null),
  errors: fc.array(error, { minLength: 1, maxLength: 3 }),
});

function toWire({ ageMs, shape, person, meterId, errors }) {
  const createdMs = END_MS - ageMs;
  const charge = {
    id: `ch_${person.id.slice(4)}`,
    object: "charge",
    customer: person.id,
    billing_details: person,
    description: "Team plan",
  };
  const payment = {
    id: "pay1",
    resource: "payment",
    external_order_num: "ORDER-11",
    payment_details: { email: person.email },
  };
  const related_object = { id: person.id, type: "customer" };
  return [
    () => ["stripe-v1", v1Event({ createdMs, object: { ...person, object: "customer" } })],
    () => ["stripe-v1", v1Event({ createdMs, type: "charge.failed", object: charge })],
    () => [
      "stripe-v1",
      v1Event({
        createdMs,
        type: "charge.dispute.created",
        object: { id: "dp_1A", object: "dispute", charge: charge.id },
      }),
    ],
    () => ["stripe-v2", v2Event({ createdMs: createdMs + 250, type: "v2.core.account[identity].updated" })],
    () => [
      "stripe-v2",
      v2Event({ createdMs, type: "v1.customer.created", snapshot_event: "evt_twin", related_object }),
    ],
    () => ["stripe-v2", meterReport({ createdMs, meterId, errors })],
    () => [
      "stripe-v2",
      meterReport({ createdMs, meterId, errors, ...(errors.length === 3 && { data: undefined }) }),
    ],
    () => ["komoju", komojuEvent({ createdMs, data: payment })],
    () => ["komoju", komojuEvent({ createdMs, type: "payment.failed", data: payment })],
  ][shape]();
}

const some = (name, values) =>
  fc
    .oneof(
      { arbitrary: fc.constant([]), weight: 3 },
      { arbitrary: fc.subarray(values, { maxLength: 2 }), weight: 2 },
    )
    .map((chosen) => chosen.map((value) => [name, value]));
const instant = (name, agesMs) => fc.constantFrom([], [], ...agesMs.map((ageMs) => [[name, END_MS - ageMs]]));
const query = (...parts) =>
  fc
    .tuple(
      ...parts,
      instant("from", [86_403_000, 2 * 86_400_000, 6_000_000, 60 * 86_400_000, 300 * 86_400_000]),
      instant("to", [2000, 1750, 3_600_000]),
      fc.constantFrom([], [["tz", "Asia/Kolkata"]]),
    )
    .map((pairs) => pairs.flat());
const METER_PARTS = [
  some("meter", ["mtr_A", "mtr_B", "none"]),
  some("code", ["no_meter", "brand_new"]),
  some("mode", ["test", "live"]),
];
const eventQuery = query(
  some("source", SOURCES),
  some("type", [
    "charge.*",
    "*.failed",
    "*customer.created",
    "v2.core.account[identity].updated",
    "v1.*",
    "payment.captured",
  ]),
  fc.oneof(
    some("q", [
      "ada@example.com",
      "CUS_ADA1",
      "ada*",
      "o'neil",
      "佐藤花子",
      "zoë park",
      "lin+shop@example.org",
      "team plan",
      "order-11",
      "order",
      "use-1",
      "cus_*",
      "and not",
    ]),
    some("object_id", ["cus_Ada1", "cus_ada1", "ch_Lin2", "pay1", "mtr_A"]),
    some("customer", ["cus_Ada1", "NADA@example.com", "lin+shop@example.org"]),
    some("where", ["method!:card", "order:order-11", "data.object.description:team plan"]),
    some("account", ["stripe", "komoju"]),
    ...METER_PARTS,
  ),
);

/** The same invented events behind the live reader and in an archive of each dialect. Live is the slow one to ask. */
async function liveAndArchives() {
  const wires = fc.sample(eventSpec, 260).map(toWire);
  const archives = [];
  for (const dialect of DATABASES) archives.push({ dialect, ...(await filledArchive(dialect, wires)) });
  return { live: archives[0].live, archives };
}

async function filledArchive(dialect, wires) {
  const archive = await archiveDesk(dialect);
  for (const [source, wire] of wires) archive.provider.add(source, [wire]);
  for (const { sources } of archive.accounts) {
    for (const source of sources) {
      let [token, afterId] = [null, null];
      do {
        const page = await source.readPage({ filter: filterOf(), context: null, token, wanted: 7 });
        await archive.store.add(page.events, { fetched: true, order: "listed", afterId });
        [token, afterId] = [page.nextToken, page.events.at(-1)?.row.id];
      } while (token);
    }
  }
  await markBackfilled(archive);
  return archive;
}

// Live knows only the links within one page, so the archive can tell more of a customer. `links.test.ts` covers that.
const withoutCustomer = (row) => ({ ...row, customer: undefined });

// Sources have no order among themselves within one instant, so each is compared on its own.
const inOrder = (rows) => [
  rows.map((row) => row.created),
  SOURCES.map((source) => rows.filter((row) => row.source === source).map(withoutCustomer)),
];

test("each archive lists and counts what live does, for any filter and page size", async () => {
  const { live, archives } = await liveAndArchives();
  let matched = 0;
  await fc.assert(
    fc.asyncProperty(eventQuery, fc.integer({ min: 2, max: 100 }), async (query, limit) => {
      const [expected, counted] = [await walk(live, query, 100), await live.stats(filterOf(query))];
      matched += Math.sign(expected.rows.length);
      for (const { dialect, reader } of archives) {
        const actual = await walk(reader, query, limit);
        expect(actual.pages[0].servedBy, dialect).toBe("archive");
        expect(inOrder(actual.rows), dialect).toEqual(inOrder(expected.rows));

        const stored = await reader.stats(filterOf(query));
        expect(stored, dialect).toMatchObject({
          total: expected.rows.length,
          failures: counted.failures,
          types: counted.types,
          sources: counted.sources,
          complete: true,
        });
        const createdMs = expected.rows.map((row) => Date.parse(row.created));
        const countFrom = (startMs) =>
          createdMs.filter((ms) => ms >= startMs && ms < startMs + stored.buckets.stepMs).length;
        expect(
          stored.histogram.map(({ count }) => count),
          dialect,
        ).toEqual(stored.histogram.map(({ start }) => countFrom(Date.parse(start))));
      }
    }),
    { numRuns: 80 },
  );
  expect(matched).toBeGreaterThan(40);
}, 300_000);

test("each archive gives the meter triage that live does", async () => {
  const { live, archives } = await liveAndArchives();
  const triageOf = (counts, db) => new MeterTriage(counts, NO_METERS, new ProblemBoard(db));
  const scanned = triageOf(new ScannedCounts(live, { pages: 100, budgetMs: 60_000 }), archives[0].db);
  const comparable = (answer) =>
    JSON.parse(
      JSON.stringify(answer, (key, value) =>
        /^(servedBy|buckets)$/.test(key)
          ? undefined
          : /^(trend|series)$/.test(key)
            ? value.filter(Boolean).reduce((a, b) => a + b, 0)
            : value,
      ),
    );
  const answers = async (triage, query) => {
    const overview = await triage.overview(filterOf(query));
    const [first] = overview.problems;
    return comparable([overview, first && (await triage.problem(first, filterOf(query)))]);
  };
  await fc.assert(
    fc.asyncProperty(query(...METER_PARTS), async (query) => {
      const expected = await answers(scanned, query);
      for (const { dialect, archive, db } of archives)
        expect(await answers(triageOf(new StoredCounts(archive, null), db), query), dialect).toEqual(
          expected,
        );
    }),
    { numRuns: 40 },
  );
}, 300_000);

test("each archive gives the event that live does", async () => {
  const { live, archives } = await liveAndArchives();
  const { data } = await live.list(filterOf("type=*"), { limit: 40, cursor: null });
  expect(data).toHaveLength(40);
  for (const { id } of data) {
    const expected = withoutCustomer(await live.get(id, {}));
    for (const { dialect, reader } of archives)
      expect(withoutCustomer(await reader.get(id, {})), dialect).toEqual(expected);
  }
});
