import { DAY_MS, HOUR_MS, MINUTE_MS } from "./time-units";
import { wallClock, zoneOffsetMs } from "./time-zone";

// Written out here because Intl's wording differs between Node and browsers, which breaks hydration.
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const AGES: [unitMs: number, name: string][] = [
  [365 * DAY_MS, "year"],
  [DAY_MS, "day"],
  [HOUR_MS, "hour"],
  [MINUTE_MS, "minute"],
];

/** "Dec 19" */
export function formatDay(ms: number, zone: string): string {
  const date = wallClock(ms, zone);
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}`;
}

/** "Dec 19, 2026" */
export function formatDate(ms: number, zone: string): string {
  return `${formatDay(ms, zone)}, ${wallClock(ms, zone).getUTCFullYear()}`;
}

/** "14:52:07", or "14:52" without seconds. */
export function formatClock(ms: number, zone: string, seconds = true): string {
  return wallClock(ms, zone)
    .toISOString()
    .slice(11, seconds ? 19 : 16);
}

/** "UTC", "UTC+9", "UTC-3:30" */
export function formatOffset(ms: number, zone: string): string {
  const minutes = Math.round(zoneOffsetMs(zone, ms) / MINUTE_MS);
  if (minutes === 0) return "UTC";
  const part = Math.abs(minutes) % 60;
  return `UTC${minutes < 0 ? "-" : "+"}${Math.floor(Math.abs(minutes) / 60)}${part ? `:${part}` : ""}`;
}

/** "Dec 19, 2026, 14:52:07 UTC+9", which date fields read back. */
export function formatDateTime(ms: number, zone: string): string {
  return `${formatDate(ms, zone)}, ${formatClock(ms, zone)} ${formatOffset(ms, zone)}`;
}

/** "just now", "8 minutes ago", "in 3 days" */
export function formatAge(ms: number, nowMs: number): string {
  const distanceMs = Math.abs(nowMs - ms);
  const [unitMs, name] = AGES.find(([size]) => distanceMs >= size) ?? [];
  if (!unitMs) return "just now";
  const count = Math.floor(distanceMs / unitMs);
  const length = `${count} ${name}${count === 1 ? "" : "s"}`;
  return ms > nowMs ? `in ${length}` : `${length} ago`;
}
