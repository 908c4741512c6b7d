import type { ErrorType } from "@/lib/model/meter-errors/report";
import type { Matches, Problem } from "@/lib/model/meter-errors/triage";
import { plural } from "@/lib/model/text/plain-words";

export function isFloor({ uncountedReports }: Problem, complete: boolean): boolean {
  return !complete || uncountedReports > 0;
}

/** "At least 1,204 usage events rejected in 12 reports so far" */
export function rejectedText(problem: Problem, complete: boolean): string {
  const floor = isFloor(problem, complete) ? "At least " : "";
  const reports = plural(problem.reportCount, "report") + (complete ? "" : " so far");
  return `${floor}${plural(problem.errorCount, "usage event")} rejected in ${reports}`;
}

/** "5 samples of 214" */
export function samplesText({ samples, count }: ErrorType): string {
  const given = samples.length ? plural(samples.length, "sample") : "No samples";
  return count === null ? given : `${given} of ${count.toLocaleString("en-US")}`;
}

/** "5 matching samples" */
export function matchesText({ count }: Matches, complete: boolean): string {
  return (count ? plural(count, "matching sample") : "No matching sample") + (complete ? "" : " so far");
}

/** Rounding never turns a few into none, or most into all. */
export function shareText(count: number, total: number): string {
  const percent = total ? Math.round((100 * count) / total) : 0;
  if (percent === 0 && count > 0) return "<1%";
  return percent === 100 && count < total ? ">99%" : `${percent}%`;
}

/** Null when Stripe's total is the sum of its error types. */
export function mismatchText(total: number, sumOfTypes: number): string | null {
  if (total === sumOfTypes) return null;
  const [stated, added, gap] = [total, sumOfTypes, Math.abs(total - sumOfTypes)].map((count) =>
    count.toLocaleString("en-US"),
  );
  const meaning =
    total > sumOfTypes
      ? `It does not say what was wrong with the other ${gap}.`
      : `That is ${gap} more. Both are shown as Stripe sent them.`;
  return `Stripe gives a total of ${stated}, but its error types add up to ${added}. ${meaning}`;
}
