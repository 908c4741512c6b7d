// A ticket is true on any day because it recurs: each round ends, and settles what it left open, at the moment
// when the next begins. Rounds follow the calendar and not the demo's start, so an archive sees one history.
import { DAY_MS, HOUR_MS } from "@/lib/demo/wire";

/** A round's story may begin this long before the round does. */
export const LEAD_MS = DAY_MS;
export const LONGEST_ROUND_DAYS = 34;

export interface Round {
  number: number;
  startMs: number;
  endMs: number;
}

/** Gives the round that is under way at a time. */
export type Rounds = (atMs: number) => Round;

/** `firstDay` counts from 1970, and shifts one ticket's rounds against another's. */
export const everyDays =
  (days: number, firstDay: number, hourUtc: number): Rounds =>
  (atMs) => {
    const firstMs = firstDay * DAY_MS + hourUtc * HOUR_MS;
    const number = Math.floor((atMs - firstMs) / (days * DAY_MS));
    const startMs = firstMs + number * days * DAY_MS;
    return { number, startMs, endMs: startMs + days * DAY_MS };
  };

/** With its lead, such a round just fits in the 30 days for which Stripe lists events. */
export const everyFourWeeks = (firstDay: number, hourUtc: number) => everyDays(28, firstDay, hourUtc);

export const monthly =
  (dayOfMonth: number, hourUtc: number): Rounds =>
  (atMs) => {
    const startOf = (month: number) => Date.UTC(1970, month, dayOfMonth, hourUtc);
    const date = new Date(atMs);
    const month = (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
    const number = startOf(month) <= atMs ? month : month - 1;
    return { number, startMs: startOf(number), endMs: startOf(number + 1) };
  };

/** When a declined renewal is tried again: weekly, and last as its round ends. */
export const retriesOf = ({ startMs, endMs }: Round) => [
  ...[7, 14, 21].map((days) => startMs + days * DAY_MS),
  endMs,
];
