import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { plural } from "@/lib/model/text/plain-words";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";
import { addsUp, type UsageFigures } from "./usage";

/** For how long Stripe lists the reports of rejected usage. */
const REPORTS_LISTED_MS = 30 * DAY_MS;

export const formatUsage = (value: number) => value.toLocaleString("en-US", { maximumFractionDigits: 15 });

/** The UTC midnights of the days on which usage was rejected. No counts: those are of all customers together. */
export function rejectedDays({ buckets, series }: Pick<MeterOverview, "buckets" | "series">): Set<number> {
  const dayOf = (index: number) => floorTo(buckets.startMs + index * buckets.stepMs, DAY_MS);
  return new Set(series.flatMap((errors, index) => (errors > 0 ? dayOf(index) : [])));
}

export function acceptedText({ formula, total }: Pick<UsageFigures, "formula" | "total">): string {
  if (total === null || (total === 0 && addsUp(formula))) return "No usage accepted.";
  if (formula === "sum") return `${formatUsage(total)} accepted.`;
  if (formula === "count") return `${plural(total, "usage event")} accepted.`;
  return formula === "last"
    ? `The last value accepted was ${formatUsage(total)}. This meter bills that, not a sum.`
    : `${formatUsage(total)} by the meter's formula, “${formula}”.`;
}

export function rejectedText(overview: MeterOverview, fromMs: number, nowMs: number): string {
  const count = rejectedDays(overview).size;
  // Even an archive may have begun after the range did.
  const reachesBack = nowMs - fromMs <= REPORTS_LISTED_MS;
  const isSure = overview.complete && overview.reportsWithoutDetails === 0;
  const found =
    count > 0
      ? `On ${isSure ? "" : "at least "}${plural(count, "day")} this meter also rejected usage; reports do not always say whose.`
      : isSure && reachesBack
        ? "This meter reported no rejected usage."
        : "No rejected usage was found, but some reports may be missing.";
  return count > 0 && !reachesBack ? `${found} Reports older than 30 days may be missing.` : found;
}
