import { roundStepMs, type Buckets } from "@/lib/model/time/histogram";
import { formatClock, formatDate, formatDay } from "@/lib/model/time/time-text";
import { DAY_MS } from "@/lib/model/time/time-units";
import { wallClock, wallClockToInstant } from "@/lib/model/time/time-zone";

const MOST_TICKS = 8;

/** Round times on the zone's own clock, each with its place along the chart from 0 to 1. */
export function axisTicks({ startMs, stepMs, count }: Buckets, zone: string) {
  const spanMs = stepMs * count;
  const tickMs = roundStepMs(spanMs, MOST_TICKS);
  const day = spanMs > 365 * DAY_MS ? formatDate : formatDay;
  const alignMs = Math.min(tickMs, DAY_MS);
  const firstWallMs = Math.ceil(wallClock(startMs, zone).getTime() / alignMs) * alignMs;
  const ticks = Array.from({ length: MOST_TICKS + 1 }, (_, index) => firstWallMs + index * tickMs).map(
    (wallMs) => {
      const ms = wallClockToInstant(wallMs, zone);
      return {
        at: (ms - startMs) / spanMs,
        label: wallMs % DAY_MS ? formatClock(ms, zone, false) : day(ms, zone),
      };
    },
  );
  return ticks.filter(({ at }) => at >= 0 && at < 1);
}

/** "Dec 19, 09:00 to 12:00", or "Dec 19" for exactly that day. */
export function stretchText(fromMs: number, toMs: number, zone: string): string {
  const [fromDay, toDay, lastDay] = [fromMs, toMs, toMs - 1].map((ms) => formatDay(ms, zone));
  const [fromClock, toClock] = [fromMs, toMs].map((ms) => formatClock(ms, zone, false));
  if (fromClock === "00:00" && toClock === "00:00") return [...new Set([fromDay, lastDay])].join(" to ");
  return `${fromDay}, ${fromClock} to ${fromDay === toDay ? "" : `${toDay}, `}${toClock}`;
}
