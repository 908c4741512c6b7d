export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** No event or filter has a time at or after this. It is a whole number of days. */
export const LATEST_MS = Date.UTC(2200, 0, 1);
