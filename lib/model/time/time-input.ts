import { cleanValue, quoted } from "@/lib/model/text/typed-input";
import { DAY_MS, HOUR_MS, LATEST_MS, MINUTE_MS, SECOND_MS } from "./time-units";
import { wallClock, wallClockToInstant } from "./time-zone";

/**
 * `relative` times move with the clock. `isDay` says that the text names a day and no time of it; `ms` is then its
 * start. A problem completes the sentence "The parameter …".
 */
type ParsedTime = { ms: number; relative: boolean; isDay: boolean } | { problem: string };

const UNITS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, SECOND_MS],
  [/^(m|mins?|minutes?)$/, MINUTE_MS],
  [/^(h|hrs?|hours?)$/, HOUR_MS],
  [/^(d|days?)$/, DAY_MS],
  [/^(w|weeks?)$/, 7 * DAY_MS],
];
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const DATES = [
  /^(?<year>\d{4}) ?[-/.年] ?(?<month>\d{1,2}) ?[-/.月] ?(?<day>\d{1,2})(?: ?日)?/,
  /^(?<year>(?:19|20|21)\d\d)(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})/,
  /^(?<day>\d{1,2})(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2})(?:st|nd|rd|th)?\b/,
  /^(?<day>\d{1,2})(?:st|nd|rd|th)? (?<month>[a-z]{3,9})\b/,
  /^(?<month>\d{1,2}) ?月 ?(?<day>\d{1,2}) ?日/,
];
// In order of how many days ago they are.
const NAMED_DAYS = ["today", "yesterday"];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? | ?\([月火水木金土日](?:曜日?)?(?:\)|$)/;
// A date without a year is this year's, unless that is so far ahead that last year's must be meant.
const MOST_AHEAD_MS = 31 * DAY_MS;
const YEAR_LAST = /^\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}\b/;
// An unescaped "+" in a URL arrives as a space, so a space before an offset stands for it.
const CLOCK =
  /^(?:t|,? |, at | at )?(?<hour>\d{1,2})[:時](?<minute>\d\d)分?(?::?(?<second>\d\d)秒?(?:[.,](?<fraction>\d{1,9}))?)?(?: ?(?<half>am|pm))?(?: ?(?<named>z|utc|gmt|jst))?(?:(?<sign> ?[+-]| )(?<offsetHour>\d{1,2})(?::?(?<offsetMinute>\d\d))?)?$/;

/** Reads a time as people write it. Dates and times without an offset are in `zone`. */
export function parseTime(typed: string, zone: string, nowMs: number): ParsedTime {
  const text = cleanValue(typed)
    .toLowerCase()
    .replace(/[‐-―−]/g, "-")
    .replace(/\s+/g, " ");
  const relativeMs = relativeTime(text, zone, nowMs);
  if (relativeMs !== null)
    return { ms: Math.max(0, relativeMs), relative: true, isDay: NAMED_DAYS.includes(text) };
  if (YEAR_LAST.test(text)) {
    return {
      problem: `is ambiguous: in ${quoted(typed)} the day or the month could come first. Put the year first, as in 2026-12-01.`,
    };
  }
  const ms = calendarTime(text.replace(WEEKDAY, ""), zone, nowMs) ?? unixTime(text);
  if (ms === null) {
    return {
      problem: `is not a time: ${quoted(typed)}. Use a date (2026-12-01), a date and time (2026-12-01 14:30), Unix seconds or an age (24h).`,
    };
  }
  if (Number.isNaN(ms)) return { problem: `names a day or time that does not exist: ${quoted(typed)}.` };
  if (ms < -DAY_MS || ms >= LATEST_MS) {
    return { problem: `must be between the years 1970 and 2199: ${quoted(typed)}.` };
  }
  return { ms: Math.max(0, ms), relative: false, isDay: unixTime(text) === null && !/[:時]/.test(text) };
}

function relativeTime(text: string, zone: string, nowMs: number): number | null {
  if (text === "now") return nowMs;
  if (NAMED_DAYS.includes(text)) {
    const midnight = Math.floor(wallClock(nowMs, zone).getTime() / DAY_MS) * DAY_MS;
    return wallClockToInstant(midnight - NAMED_DAYS.indexOf(text) * DAY_MS, zone);
  }
  const [, count, unit = ""] = /^(\d{1,9}(?:\.\d+)?) ?([a-z]+)(?: ago)?$/.exec(text) ?? [];
  const unitMs = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  return unitMs ? nowMs - Math.round(Number(count) * unitMs) : null;
}

// A short number is more likely a year or a slip than a moment in 1970.
function unixTime(text: string): number | null {
  if (/^(0|\d{9,11}(\.\d+)?)$/.test(text)) return Math.round(Number(text) * 1000);
  return /^\d{12,}$/.test(text) ? Number(text) : null;
}

/** Null if the text is not shaped like a date; NaN if it is, but there is no such moment. */
function calendarTime(text: string, zone: string, nowMs: number): number | null {
  const date = DATES.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!date?.groups) return null;
  const rest = text.slice(date[0].length);
  const clock = rest === "" ? {} : CLOCK.exec(rest)?.groups;
  if (!clock) return null;

  const { year, month = "", day } = date.groups;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month));
  if (monthIndex < 0 && !year) return null;
  const midnight = new Date(0);
  midnight.setUTCFullYear(
    year ? Number(year) : likelyYear(monthIndex, Number(day), zone, nowMs),
    monthIndex,
    Number(day),
  );
  if (midnight.getUTCMonth() !== monthIndex) return NaN;

  const wallMs = midnight.getTime() + timeOfDayMs(clock);
  if (Number.isNaN(wallMs)) return NaN;
  return clock.named || clock.sign ? wallMs - writtenOffsetMs(clock) : wallClockToInstant(wallMs, zone);
}

function likelyYear(monthIndex: number, day: number, zone: string, nowMs: number): number {
  const thisYear = wallClock(nowMs, zone).getUTCFullYear();
  return Date.UTC(thisYear, monthIndex, day) > nowMs + MOST_AHEAD_MS ? thisYear - 1 : thisYear;
}

type Clock = Partial<Record<string, string>>;

function timeOfDayMs({ hour = "0", minute = "0", second = "0", fraction = "0", half }: Clock): number {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return NaN;
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  const ms = Number(fraction.padEnd(3, "0").slice(0, 3));
  return ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000 + ms;
}

function writtenOffsetMs({ named, sign, offsetHour = "0", offsetMinute = "0" }: Clock): number {
  if (named === "jst") return 9 * HOUR_MS;
  if (Number(offsetHour) > 14 || Number(offsetMinute) > 59) return NaN;
  return (sign?.includes("-") ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute)) * MINUTE_MS;
}
