import { tzOffset } from "@date-fns/tz";
import { normalizeText } from "@/lib/model/text/typed-input";
import { DAY_MS } from "./time-units";

export const DEFAULT_ZONE = "UTC";

const ALIASES = new Map([
  ["z", "UTC"],
  ["jst", "Asia/Tokyo"],
]);

/** The proper spelling of a time zone's name, or null if there is no such zone. */
export function canonicalZone(text: string): string | null {
  const typed = normalizeText(text).replaceAll(" ", "_");
  const name = ALIASES.get(typed.toLowerCase()) ?? typed;
  // Browsers take offsets and Node 20 does not. Abbreviations such as "BST" or "IST" name several zones.
  if (!name.includes("/") && !/^(utc|gmt|japan)$/i.test(name)) return null;
  try {
    const resolved = new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone;
    // Intl swaps some current names for old ones (Asia/Kolkata), so a well-spelled name is kept.
    return /^([A-Z][a-z_]+\/)[A-Z][a-z]+$/.test(name) && resolved !== "UTC" ? name : resolved;
  } catch {
    return null;
  }
}

// Browsers list these under names that their cities no longer use.
const CURRENT_NAMES = new Map([
  ["Asia/Calcutta", "Asia/Kolkata"],
  ["Asia/Katmandu", "Asia/Kathmandu"],
  ["Asia/Rangoon", "Asia/Yangon"],
  ["Europe/Kiev", "Europe/Kyiv"],
]);

export const currentName = (zone: string) => CURRENT_NAMES.get(zone) ?? zone;

/** The zone to use for one that a browser reports. */
export const usableZone = (name: string) => currentName(canonicalZone(name) ?? DEFAULT_ZONE);

export function zoneOffsetMs(zone: string, instantMs: number): number {
  return zone === DEFAULT_ZONE ? 0 : Math.round(tzOffset(zone, new Date(instantMs)) * 60_000);
}

/**
 * The instant at which a zone's clocks show `wallMs` (that reading, taken as UTC). A reading that occurs twice
 * gives the first; one that a clock change skips moves forward by the change.
 */
export function wallClockToInstant(wallMs: number, zone: string): number {
  const before = wallMs - zoneOffsetMs(zone, wallMs - DAY_MS);
  const after = wallMs - zoneOffsetMs(zone, wallMs + DAY_MS);
  const shows = (instantMs: number) => instantMs + zoneOffsetMs(zone, instantMs) === wallMs;
  return !shows(before) && shows(after) ? after : before;
}

/** A date whose UTC fields are what the zone's clocks show at that instant. */
export function wallClock(instantMs: number, zone: string): Date {
  return new Date(instantMs + zoneOffsetMs(zone, instantMs));
}
