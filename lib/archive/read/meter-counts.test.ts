import { expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { meterReport } from "@/lib/demo/samples";
import { countMeterErrors, sampleMeterErrors } from "./meter-counts";

const report = (minutesAgo, meterId, errors, fields = {}) =>
  deskEvent(
    "stripe-v2",
    meterReport({ createdMs: Date.now() - minutesAgo * 60_000, meterId, errors, ...fields }),
  );
const error = (code, count, message = "") => ({ code, count, samples: [{ message, identifier: "use-1" }] });

async function holding(dialect, reports) {
  const { db, store } = await archiveDesk(dialect);
  await store.add(reports, { fetched: true, order: "newest-first" });
  return db;
}

test.each(DIALECTS)("on %s, a report that names two chosen problems is one report", async (dialect) => {
  const db = await holding(dialect, [
    report(1, "mtr_A", [error("x", 1), error("y", 20), error("z", 300)]),
    report(2, "mtr_A", [error("y", 4000)]),
    report(3, "mtr_B", [error("x", 50_000)]),
    report(4, "mtr_B", [error("z", 600_000)]),
    report(5, "mtr_B", [], { data: undefined }),
  ]);
  const { rejected, ...counts } = await countMeterErrors(db, filterOf("code=x,y"));
  expect(counts).toMatchObject({ reports: 3, withoutDetails: 1 });
  expect(rejected.reduce((total, { errors }) => total + errors, 0)).toBe(54_021);
});

test.each(DIALECTS)("on %s, a rare message is found behind a flood of another", async (dialect) => {
  const flood = Array.from({ length: 450 }, (_, age) => report(age, "mtr_A", [error("x", 1, "Common")]));
  const db = await holding(dialect, [...flood, report(500, "mtr_A", [error("x", 1, "Rare")])]);
  const key = { account: "stripe", mode: "test", meterId: "mtr_A", code: "x", context: null };
  expect(await sampleMeterErrors(db, key, filterOf())).toMatchObject({
    groups: [
      { pattern: "Common", count: 400 },
      { pattern: "Rare", count: 1 },
    ],
    moreSamples: true,
  });
});
