import { humanize } from "@/lib/model/text/plain-words";

const TITLES = {
  meter_event_no_customer_defined: "No customer in the payload",
  meter_event_customer_not_found: "Customer does not exist",
  meter_event_value_not_found: "No value in the payload",
  meter_event_invalid_value: "Value is not a valid number",
  meter_event_value_too_many_digits: "Value has too many digits",
  meter_event_dimension_count_too_high: "Too many dimensions",
  missing_dimension_payload_keys: "A dimension is missing",
  archived_meter: "Meter is archived",
  no_meter: "No meter has this event name",
  timestamp_too_far_in_past: "Timestamp is too old",
  timestamp_in_future: "Timestamp is in the future",
};

/** Each also has its cause and fix in `advice.ts`. */
export type KnownCode = keyof typeof TITLES;

export const KNOWN_CODES = Object.keys(TITLES);

/** Null for a code that we do not know. */
export function knownTitle(code: string): string | null {
  return Object.hasOwn(TITLES, code) ? TITLES[code as KnownCode] : null;
}

export function codeTitle(code: string): string {
  return knownTitle(code) ?? (humanize(code) || "Unknown");
}
