import { parseDay } from "@/lib/model/time/days";
import { parseTime } from "@/lib/model/time/time-input";
import { DAY_MS } from "@/lib/model/time/time-units";
import { wallClock } from "@/lib/model/time/time-zone";

/** What the two time boxes hold. */
export interface RangeText {
  from: string;
  to: string;
}

/** The first and last day, both included. A day is a date whose UTC fields are the day's own, at midnight. */
export interface PickedDays {
  from: Date;
  to: Date;
}

export function dayOf(ms: number, zone: string): Date {
  return new Date(Math.floor(wallClock(ms, zone).getTime() / DAY_MS) * DAY_MS);
}

/** The days that the boxes touch, for the calendar to mark. An empty end means now. */
export function pickedDays({ from, to }: RangeText, zone: string, nowMs: number): PickedDays | undefined {
  const start = parseTime(from, zone, nowMs);
  const end = parseTime(to.trim() || "now", zone, nowMs);
  if ("problem" in start || "problem" in end || start.ms > end.ms) return undefined;
  return { from: dayOf(start.ms, zone), to: dayOf(Math.max(start.ms, end.ms - 1), zone) };
}

/** The boxes after a click on `day`: that day alone, or the days up to it if they held one other day. */
export function withDayPicked(range: RangeText, day: Date, zone: string, nowMs: number): RangeText {
  const text = (ms: number) => new Date(ms).toISOString().slice(0, 10);
  const held = range.from === range.to ? parseDay(range.from, zone, nowMs) : null;
  const days = [day.getTime(), held ? dayOf(held.startMs, zone).getTime() : day.getTime()];
  const [first, last] = [Math.min(...days), Math.max(...days)];
  return { from: text(first), to: text(first === last ? last : last + DAY_MS) };
}
