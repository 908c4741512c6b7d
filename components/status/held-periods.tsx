import { Time } from "@/components/ui/time";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { SourceStatus, Status } from "@/lib/model/events/status";
import { formatDate } from "@/lib/model/time/time-text";
import { DAY_MS } from "@/lib/model/time/time-units";

interface HeldPeriodsProps {
  source: SourceStatus;
  status: Status;
  nowMs: number;
}

/** Every source is drawn to one scale, so that the bars can be compared. The words below say the same. */
export function HeldPeriods({ source: { periods, gaps }, status, nowMs }: HeldPeriodsProps) {
  const { zone } = useTimeZone();
  if (periods.length === 0) return "None yet";
  const starts = status.sources.flatMap((other) =>
    other.periods.map(({ from, to }) => from ?? status.events?.oldest ?? to),
  );
  const ends = status.sources.flatMap((other) => other.periods.map(({ to }) => Date.parse(to) - DAY_MS));
  const startMs = Math.min(...starts.map(Date.parse), ...ends);
  const share = (iso: string | null) =>
    iso ? Math.min(1, (Date.parse(iso) - startMs) / (nowMs - startMs)) : 0;
  const stretches = [
    ...periods.map((period) => ({ ...period, isGap: false })),
    ...gaps.map((gap) => ({ ...gap, isGap: true })),
  ].sort((a, b) => Date.parse(a.to) - Date.parse(b.to));
  return (
    <div className="space-y-2">
      <ul className="space-y-1">
        {stretches.map(({ from, to, isGap }) => (
          <li key={`${from} ${isGap}`} className={isGap ? "text-attention" : undefined}>
            {isGap && <strong className="font-medium">Gap: </strong>}
            {from ? <Time iso={from} /> : "The beginning"} to <Time iso={to} />
            {isGap && ". Not copied in time, and the provider no longer has it."}
          </li>
        ))}
      </ul>
      <div aria-hidden>
        <div className="bg-fill relative h-3 overflow-hidden rounded-sm">
          {stretches.map(({ from, to, isGap }) => (
            <div
              key={`${from} ${isGap}`}
              className={`absolute inset-y-0 min-w-1 ${isGap ? "gap-hatch z-1" : "bg-accent-solid/70"}`}
              style={{ left: `${100 * share(from)}%`, right: `${100 * (1 - share(to))}%` }}
            />
          ))}
        </div>
        <div className="text-muted flex justify-between pt-1 text-xs">
          <span>{formatDate(startMs, zone)}</span>
          <span>Now</span>
        </div>
      </div>
    </div>
  );
}
