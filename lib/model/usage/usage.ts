import { invalidParameter } from "@/lib/model/desk-error";
import type { Warning } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";

export const DEFAULT_DAYS = 14;
/** A quarter. Rejections can still be counted by the day over a range this long. */
export const MOST_DAYS = 93;

/** The answer of `GET /api/meters/<id>/usage`: what a meter accepted for one customer. */
export interface MeterUsage extends UsageFigures {
  account: string;
  /** The range that was read, widened to whole minutes. */
  from: string;
  to: string;
  warnings: Warning[];
}

export interface UsageFigures {
  meterName: string;
  /** How the meter makes one value of many usage events: `sum`, `count` or `last`. */
  formula: string;
  /** UTC days, oldest first. The first and last are shorter where the range cuts them. */
  days: UsageDay[];
  /** The formula over the whole range, so for `last` not a sum of the days. Null as for a day. */
  total: number | null;
}

export interface UsageDay {
  from: string;
  to: string;
  /** Without usage it is 0, or null on a meter whose values do not add up. */
  value: number | null;
}

/** The end is exclusive. */
export interface TimeRange {
  fromMs: number;
  toMs: number;
}

export const addsUp = (formula: string) => formula === "sum" || formula === "count";

const ceilTo = (ms: number, stepMs: number) => Math.ceil(ms / stepMs) * stepMs;

/** The range that a filter's times ask for, on whole minutes, which is as finely as usage can be read. */
export function usageRange(times: Pick<EventFilter, "fromMs" | "toMs">, nowMs: number): TimeRange {
  const toMs = times.toMs === null ? floorTo(nowMs, DAY_MS) + DAY_MS : ceilTo(times.toMs, MINUTE_MS);
  const fromMs = floorTo(times.fromMs ?? ceilTo(toMs, DAY_MS) - DEFAULT_DAYS * DAY_MS, MINUTE_MS);
  if (fromMs >= toMs || (times.fromMs !== null && times.fromMs === times.toMs))
    throw invalidParameter("from", `must be earlier than "to", which is the end of today unless given.`);
  if (toMs - fromMs > MOST_DAYS * DAY_MS)
    throw invalidParameter("from", `is too early: usage is read for at most ${MOST_DAYS} days at a time.`);
  return { fromMs, toMs };
}

/** The range, cut at each midnight UTC. */
export function daysOf({ fromMs, toMs }: TimeRange): TimeRange[] {
  const days: TimeRange[] = [];
  for (let startMs = floorTo(fromMs, DAY_MS); startMs < toMs; startMs += DAY_MS)
    days.push({ fromMs: Math.max(fromMs, startMs), toMs: Math.min(toMs, startMs + DAY_MS) });
  return days;
}

/** Adds values as decimals, so that 0.1 and 0.2 make 0.3. A value has at most 15 significant digits. */
export function sumUsage(values: number[]): number {
  const add = (sum: number, value: number) =>
    Number.isInteger(sum + value) ? sum + value : Number((sum + value).toPrecision(15));
  return values.reduce(add, 0);
}
