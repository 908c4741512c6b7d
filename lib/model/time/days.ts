import { parseTime } from "./time-input";
import { DAY_MS } from "./time-units";
import { wallClock, wallClockToInstant } from "./time-zone";

export interface DaySpan {
  startMs: number;
  /** Exclusive. A clock change makes a day longer or shorter than 24 hours. */
  endMs: number;
}

/** The whole day that the text names. Null if it names a moment, or nothing. */
export function parseDay(typed: string, zone: string, nowMs: number): DaySpan | null {
  const time = parseTime(typed, zone, nowMs);
  if ("problem" in time || !time.isDay) return null;
  const midnight = Math.floor(wallClock(time.ms, zone).getTime() / DAY_MS) * DAY_MS;
  return { startMs: time.ms, endMs: wallClockToInstant(midnight + DAY_MS, zone) };
}
