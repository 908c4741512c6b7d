import clsx from "clsx";
import { useState } from "react";
import { floorTo } from "@/lib/model/time/histogram";
import { formatDay } from "@/lib/model/time/time-text";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { UsageDay } from "@/lib/model/usage/usage";
import { formatUsage } from "@/lib/model/usage/usage-text";

const MOST_SPACED_BARS = 40;

const nameOf = ({ from }: UsageDay) => formatDay(Date.parse(from), "UTC");

/** A rejection is a mark of one size, since its count is the whole meter's and cannot be set against one customer's bar. */
export function UsageBars({ days, rejected }: { days: UsageDay[]; rejected: Set<number> }) {
  const [pointed, setPointed] = useState<UsageDay | null>(null);
  const highest = Math.max(...days.map(({ value }) => value ?? 0));
  const isRejected = ({ from }: UsageDay) => rejected.has(floorTo(Date.parse(from), DAY_MS));
  const describe = (day: UsageDay) =>
    `${nameOf(day)}: ${day.value === null ? "none" : formatUsage(day.value)} accepted${isRejected(day) ? "; the meter rejected some usage" : ""}`;
  return (
    <div>
      <ol
        aria-label="Accepted usage by day"
        className={clsx("flex", days.length > MOST_SPACED_BARS ? "gap-px" : "gap-[3px]")}
        onMouseLeave={() => setPointed(null)}
      >
        {days.map((day) => (
          <li key={day.from} className="group relative min-w-0 flex-1" onMouseEnter={() => setPointed(day)}>
            <span className="sr-only">{describe(day)}</span>
            <div className="flex h-10 items-end border-b">
              {day.value !== null && day.value > 0 && (
                <div
                  className="bg-accent/45 group-hover:bg-accent min-h-0.5 w-full rounded-t-xs"
                  style={{ height: `${(100 * day.value) / highest}%` }}
                />
              )}
            </div>
            <div className={clsx("mt-1 h-[3px] rounded-full", isRejected(day) && "bg-failure-solid")} />
          </li>
        ))}
      </ol>
      <p aria-hidden className="text-muted mt-1 flex justify-between text-xs tabular-nums">
        {pointed ? (
          <span className="text-ink truncate">{describe(pointed)}</span>
        ) : (
          <>
            <span>{days[0] && nameOf(days[0])}</span>
            <span>Days in UTC</span>
            <span>{days.slice(-1).map(nameOf)}</span>
          </>
        )}
      </p>
    </div>
  );
}
