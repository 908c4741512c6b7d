import fc from "fast-check";
import { expect, test } from "vitest";
import { filterOf, liveDesk } from "@/e2e/support/live-desk";
import { meterReport } from "@/lib/demo/samples";
import { meterDirectory } from "@/lib/live/meter-directory";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { MeterTriage } from "./meter-triage";
import { ScannedCounts } from "./scanned-counts";

const NOW_MS = Date.now();

async function triageOf(reports, pages = 100) {
  const { provider, accounts, reader } = await liveDesk();
  provider.add("stripe-v2", reports);
  const triage = new MeterTriage(
    new ScannedCounts(reader, { pages, budgetMs: 60_000 }),
    meterDirectory(accounts),
    { states: async () => new Map() },
  );
  return {
    provider,
    overview: (query) => triage.overview(filterOf(query)),
    problem: (id) => triage.problem(parseProblemId(id), filterOf()),
  };
}

const steady = (count) =>
  Array.from({ length: count }, (_, n) =>
    meterReport({ createdMs: NOW_MS - (n + 1) * 10_000, errors: [{ code: "x", count: 2 }] }),
  );

test("totals and problems equal a plain count of the reports, with and without a code", async () => {
  const error = fc.record({
    code: fc.constantFrom("archived_meter", "no_meter", "brand_new"),
    count: fc.integer({ min: 1, max: 999 }),
  });
  const report = fc.record({
    meterId: fc.constantFrom("mtr_A", "mtr_B", null),
    livemode: fc.boolean(),
    createdMs: fc.integer({ min: NOW_MS - 1e9, max: NOW_MS - 1 }),
    errors: fc.array(error, { minLength: 1, maxLength: 3 }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(report, { maxLength: 130, size: "max" }),
      fc.constantFrom("", "brand_new"),
      async (specs, code) => {
        const expected = {};
        const totals = { reports: 0, errors: 0 };
        for (const { meterId, livemode, errors } of specs) {
          const counted = errors.filter((error) => !code || error.code === code);
          if (counted.length) totals.reports++;
          for (const error of counted) {
            const id = `stripe~${livemode ? "live" : "test"}~${meterId ?? "none"}~${error.code}`;
            expected[id] ??= [0, 0];
            expected[id][0] += error.count;
            if (counted.find((other) => other.code === error.code) === error) expected[id][1]++;
            totals.errors += error.count;
          }
        }
        const answer = await (await triageOf(specs.map(meterReport))).overview(`code=${code}`);
        expect(answer).toMatchObject({ totals, complete: true, progress: null });
        expect(Object.fromEntries(answer.problems.map((p) => [p.id, [p.errorCount, p.reportCount]]))).toEqual(
          expected,
        );
        expect(answer.series.reduce((a, b) => a + b)).toBe(totals.errors);
      },
    ),
    { numRuns: 15 },
  );
});

test("a search counts the samples that match apart from their whole reports, across stretches", async () => {
  const named = (customer, n) => ({
    identifier: `${customer}-${n}`,
    message: `No customer cus_${customer}.`,
  });
  const reports = Array.from({ length: 150 }, (_, n) =>
    meterReport({
      createdMs: NOW_MS - (n + 1) * 10_000,
      errors: [
        { code: "x", count: 30, samples: [named("Adam", n)] },
        { code: "y", count: 20, samples: [named("Ada", n), named("Bo", n)] },
      ],
    }),
  );
  const { overview } = await triageOf(reports, 1);
  const countsOf = ({ problems }) => problems.map((p) => [p.code, p.errorCount, p.matches?.count]);
  const matched = async (query) => (await overview(query)).problems.map((p) => p.matches?.count);

  expect(countsOf(await overview("q=ＣＵＳ_ada"))).toEqual([
    ["x", 3000, 0],
    ["y", 2000, 100],
  ]);
  const whole = await overview("q=ＣＵＳ_ada");
  expect(countsOf(whole)).toEqual([
    ["x", 4500, 0],
    ["y", 3000, 150],
  ]);
  expect(whole.problems[1].matches.samples.map(({ identifier }) => identifier)).toEqual(
    Array.from({ length: 50 }, (_, n) => `Ada-${n}`),
  );
  expect(await matched("q=cus_ada*")).toEqual([100, 100]);
  expect(await matched("q=Ada-3&q=Bo-3")).toEqual([0, 2]);
  expect(await matched("q=Ada-3 Bo-3")).toEqual([0, 0]);
  expect(await matched("")).toEqual([undefined, undefined]);
});

test("a long history is partial until asked for again, and counts nothing twice", async () => {
  const { overview } = await triageOf(steady(450), 2);
  const first = await overview("from=2h");
  expect(first).toMatchObject({ complete: false, totals: { reports: 200, errors: 400 } });
  expect(first.progress.fraction).toBeCloseTo(2000 / 7200, 1);
  await Promise.all([overview("from=2h"), overview("from=2h")]);
  expect(await overview("from=2h")).toMatchObject({ complete: true, totals: { reports: 450, errors: 900 } });
});

test("a failure part-way is never complete, and the scan goes on from there afterwards", async () => {
  const { overview, provider } = await triageOf(steady(250));
  provider.inject({ source: "stripe-v2", kind: "html", skip: 1 });
  expect(await overview()).toMatchObject({ complete: false, totals: { reports: 100 } });
  await expect(overview()).rejects.toMatchObject({ status: 502 });
  provider.clearFaults();
  expect(await overview()).toMatchObject({ complete: true, totals: { reports: 250 } });
});

test("an unreadable report keeps the answer from being complete", async () => {
  const { overview, provider } = await triageOf(steady(3));
  provider.inject({ source: "stripe-v2", kind: "malformed_event" });
  expect(await overview()).toMatchObject({
    complete: false,
    progress: null,
    warnings: [{ code: "malformed_event" }],
  });
});

test("a report without details is set apart, and Stripe's total stands when its types add up to less", async () => {
  const uneven = meterReport({ errors: [{ code: "x", count: 7 }] });
  uneven.data.reason.error_count = 10;
  const { overview } = await triageOf([uneven, meterReport({ errors: [], data: undefined })]);
  expect(await overview()).toMatchObject({
    totals: { reports: 2, errors: 10 },
    reportsWithoutDetails: 1,
    problems: [{ errorCount: 7 }],
  });
  expect(await overview("code=x")).toMatchObject({
    totals: { reports: 1, errors: 7 },
    reportsWithoutDetails: 1,
  });
});

test("a problem has its meter, its oldest usage, and samples of every shape grouped by pattern", async () => {
  const report = meterReport({
    id: "evt_r",
    meterId: "mtr_A",
    errors: [
      { code: "x", count: 214 },
      { code: "y", count: 1 },
    ],
  });
  report.data.reason.error_types[0].sample_errors = [
    { error_message: "No cus_A1", request: { identifier: "one" } },
    { error_message: "No cus_B2", request: { id: "", idempotency_key: "two" } },
    { error_message: "Other" },
  ];
  const { problem, overview, provider } = await triageOf([
    report,
    meterReport({ meterId: "mtr_Gone", errors: [{ code: "x", count: 1 }] }),
  ]);
  provider.putObject("/v1/billing/meters/mtr_A", {
    id: "mtr_A",
    display_name: "API",
    customer_mapping: { event_payload_key: "org" },
  });

  const detail = await problem("stripe~test~mtr_A~x");
  expect(detail.problem).toMatchObject({
    errorCount: 214,
    oldestUsage: report.data.validation_start,
    meter: { name: "API", customerKey: "org" },
  });
  expect(
    detail.groups.map(({ pattern, samples }) => [pattern, samples.map((sample) => sample.identifier)]),
  ).toEqual([
    ["No <id>", ["one", "two"]],
    ["Other", [null]],
  ]);
  expect((await overview("meter=mtr_Gone")).problems).toMatchObject([{ meterId: "mtr_Gone", meter: null }]);
  expect((await overview("q=two")).totals.reports).toBe(1);
});

test("unknown event names come with the closest meter, or say that meters could not be listed", async () => {
  const samples = ["api.request", "api.request", "video"].map((name) => ({
    message: `No meter was found matching event_name ${name}.`,
    identifier: name,
  }));
  const reports = [meterReport({ meterId: null, errors: [{ code: "no_meter", count: 9, samples }] })];
  const listed = await triageOf(reports);
  listed.provider.putObject("/v1/billing/meters/mtr_A", {
    id: "mtr_A",
    object: "billing.meter",
    event_name: "api_requests",
  });
  expect(await listed.problem("stripe~test~none~no_meter")).toMatchObject({
    metersListed: true,
    eventNames: [
      { name: "api.request", count: 2, closest: { id: "mtr_A" } },
      { name: "video", count: 1, closest: null },
    ],
  });

  const refused = await triageOf(reports);
  refused.provider.inject({ source: "objects", kind: "forbidden" });
  expect((await refused.problem("stripe~test~none~no_meter")).metersListed).toBe(false);
});
