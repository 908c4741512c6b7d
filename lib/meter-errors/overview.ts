import { groupBy } from "@/lib/events/group-by";
import { sumByBucket, type Buckets } from "@/lib/events/histogram";
import { sum } from "@/lib/events/sum";
import { parseProblemId } from "./problem-id";
import type { Counts, ProblemSlot } from "./tally";
import type { ProblemCounts } from "./triage";

/** Counts as totals, a chart and problems. */
export function summarize({ buckets, problems, rejected, reports, withoutDetails }: Counts) {
  return {
    totals: { reports, errors: sum(rejected.map((slot) => slot.errors)) },
    reportsWithoutDetails: withoutDetails,
    problems: [...groupBy(problems, (slot) => slot.problemId)]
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
      errorCount: sum(slots.map((slot) => slot.errors)),
      reportCount: sum(slots.map((slot) => slot.reports)),
      uncountedReports: sum(slots.map((slot) => slot.uncounted)),
      firstSeen: extreme(Math.min, "firstMs"),
      lastSeen: extreme(Math.max, "lastMs"),
      oldestUsage: extreme(Math.min, "oldestUsageMs"),
      trend: sumByBucket(buckets, slots, (slot) => slot.errors),
    }
  );
}
