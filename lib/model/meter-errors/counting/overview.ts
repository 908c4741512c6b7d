import { groupBy, sumBy } from "es-toolkit";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import type { ProblemCounts } from "@/lib/model/meter-errors/triage";
import { sumByBucket, type Buckets } from "@/lib/model/time/histogram";
import type { Counts, ProblemSlot } from "./tally";

/** Counts as totals, a chart and problems. */
export function summarize({ buckets, problems, rejected, reports, withoutDetails }: Counts) {
  return {
    totals: { reports, errors: sumBy(rejected, (slot) => slot.errors) },
    reportsWithoutDetails: withoutDetails,
    problems: Object.entries(groupBy(problems, (slot) => slot.problemId))
      .flatMap(([id, slots]) => toProblem(id, slots, buckets) ?? [])
      .sort((a, b) => b.errorCount - a.errorCount || (a.id < b.id ? -1 : 1)),
    buckets,
    series: sumByBucket(buckets, rejected, (slot) => slot.errors),
  };
}

function toProblem(id: string, slots: ProblemSlot[], buckets: Buckets): ProblemCounts | null {
  const key = parseProblemId(id);
  const extreme = (pick: (a: number, b: number) => number, field: "firstMs" | "lastMs" | "oldestUsageMs") =>
    new Date(slots.map((slot) => slot[field]).reduce((a, b) => pick(a, b))).toISOString();
  return (
    key && {
      id,
      ...key,
      errorCount: sumBy(slots, (slot) => slot.errors),
      reportCount: sumBy(slots, (slot) => slot.reports),
      uncountedReports: sumBy(slots, (slot) => slot.uncounted),
      firstSeen: extreme(Math.min, "firstMs"),
      lastSeen: extreme(Math.max, "lastMs"),
      oldestUsage: extreme(Math.min, "oldestUsageMs"),
      trend: sumByBucket(buckets, slots, (slot) => slot.errors),
    }
  );
}
