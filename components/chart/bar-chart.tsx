import clsx from "clsx";
import { sum, sumBy } from "es-toolkit";
import { useId } from "react";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Buckets } from "@/lib/model/time/histogram";
import { axisTicks, stretchText } from "./time-axis";
import { useBarSelection } from "./use-bar-selection";

interface BarChartProps {
  label: string;
  buckets: Buckets;
  /** Stacked, the first at the bottom. `unit` follows a count: "12 rejected". */
  series: { unit: string; values: number[]; className: string }[];
  /** Earlier counts are not known yet, which must not look like none. */
  unreadBeforeMs?: number;
  /** Times whose counts will never be known. */
  gaps?: { fromMs: number; toMs: number }[];
  low?: boolean;
  onZoom: (fromMs: number, toMs: number) => void;
}

const percent = (fraction: number) => `${100 * Math.min(1, Math.max(0, fraction))}%`;

/** Counts over time. To a screen reader it is a slider that tells each bar's figures. */
export function BarChart({
  label,
  buckets,
  series,
  unreadBeforeMs = -Infinity,
  gaps = [],
  low,
  onZoom,
}: BarChartProps) {
  const { zone } = useTimeZone();
  const helpId = useId();
  const { startMs, stepMs, count } = buckets;
  const timeOf = (bar: number) => startMs + bar * stepMs;
  const { active, first, end, head, handlers } = useBarSelection(count, (from, to) =>
    onZoom(timeOf(from), timeOf(to)),
  );
  const fractionAt = (ms: number) => (ms - startMs) / (stepMs * count);
  const gapsIn = (from: number, to: number) =>
    gaps.filter((gap) => gap.fromMs < timeOf(to) && gap.toMs > timeOf(from));
  const totals = Array.from({ length: count }, (_, bar) => sumBy(series, ({ values }) => values[bar] ?? 0));
  const peak = Math.max(...totals);

  function describe(from: number, to: number): [when: string, figures: string] {
    const figures = series.map(
      ({ unit, values }) => `${sum(values.slice(from, to)).toLocaleString("en-US")} ${unit}`,
    );
    return [
      stretchText(timeOf(from), timeOf(to), zone),
      figures.join(", ") +
        (timeOf(from) < unreadBeforeMs ? " so far" : "") +
        (gapsIn(from, to).length > 0 ? ", and a gap" : ""),
    ];
  }
  const [when, figures] = describe(first, end);
  const middle = (first + end) / 2 / count;

  return (
    <div className="@container text-xs select-none">
      <div aria-hidden className="text-muted flex justify-between pb-1 tabular-nums">
        <span>{peak > 0 && `Peak ${peak.toLocaleString("en-US")}`}</span>
        <span className="flex items-center gap-1.5">
          {gapsIn(0, count).length > 0 && (
            <>
              <span className="gap-hatch size-3" /> Gap in the archive ·{" "}
            </>
          )}
          Drag to zoom
        </span>
      </div>
      <div
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-describedby={helpId}
        aria-valuemin={0}
        aria-valuemax={count - 1}
        aria-valuenow={head}
        aria-valuetext={`${when}: ${figures}`}
        className={clsx(
          "border-b-line-strong relative flex cursor-crosshair touch-pan-y border-y [border-top-style:dashed]",
          low ? "h-15" : "h-24",
        )}
        {...handlers}
      >
        <div
          className="absolute inset-y-0 bg-[repeating-linear-gradient(135deg,var(--color-line)_0_1px,transparent_1px_6px)]"
          style={{ width: percent(fractionAt(unreadBeforeMs)) }}
        />
        {gapsIn(0, count).map(({ fromMs, toMs }, index) => (
          <div
            key={index}
            className="gap-hatch absolute inset-y-0 min-w-0.5 bg-fixed"
            style={{ left: percent(fractionAt(fromMs)), right: percent(1 - fractionAt(toMs)) }}
          />
        ))}
        {totals.map((_, bar) => (
          <div
            key={bar}
            className={clsx(
              "relative flex min-w-0 flex-1 flex-col-reverse pr-px @2xl:pl-px",
              active && bar >= first && bar < end && "bg-accent/15",
            )}
          >
            {series.map(({ unit, values, className }) => {
              const value = values[bar] ?? 0;
              return (
                value > 0 && (
                  <div
                    key={unit}
                    className={clsx("min-h-0.5 last:rounded-t-xs", className)}
                    style={{ height: percent(value / peak) }}
                  />
                )
              );
            })}
          </div>
        ))}
        {active && (
          <div
            className="bg-raised border-line-strong pointer-events-none absolute bottom-full z-10 mb-1 rounded-md border px-2 py-1 whitespace-nowrap shadow-sm"
            style={{ left: percent(middle), translate: `-${percent(middle)}` }}
          >
            <p className="font-semibold">{figures}</p>
            <p className="text-muted">{when}</p>
          </div>
        )}
      </div>
      <div aria-hidden className="text-muted relative h-5 tabular-nums">
        {axisTicks(buckets, zone).map(({ at, label }, index, ticks) => (
          <span
            key={index}
            className={clsx(
              "border-line-strong absolute pt-1 whitespace-nowrap",
              at > 0.94 ? "-translate-x-full border-r pr-1 @max-3xl:hidden" : "border-l pl-1",
              at > 0.86 && "@max-xl:hidden",
              ticks.length > 4 && "@max-xl:even:hidden",
            )}
            style={{ left: percent(at) }}
          >
            {label}
          </span>
        ))}
      </div>
      <p id={helpId} className="sr-only">
        {describe(0, count).join(": ")}. The highest bar is{" "}
        {describe(totals.indexOf(peak), totals.indexOf(peak) + 1).join(": ")}. Arrow keys move, Shift selects
        several, and Enter zooms in.
      </p>
    </div>
  );
}
