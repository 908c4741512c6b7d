import { type Json, type JsonObject, numberAt, textAt } from "@/lib/model/json";
import { isDottedTestId, isPlainId } from "@/lib/model/text/typed-input";
import { LATEST_MS } from "@/lib/model/time/time-units";

/** What every provider's event must have for us to list it. */
export interface Envelope {
  id: string;
  type: string;
  created: string;
  createdMs: number;
  payload: JsonObject;
}

// Databases write a space for the T, and leave out an offset's minutes.
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?)$/;

/** Null when the id, type or time is missing or unusable. */
export function readEnvelope(payload: JsonObject, timeKey: string): Envelope | null {
  const id = textAt(payload, "id") ?? "";
  const type = textAt(payload, "type");
  const createdMs = timeAt(payload, timeKey);
  if (!(isPlainId(id) || isDottedTestId(id)) || !type || createdMs === null) return null;
  return { id, type, created: new Date(createdMs).toISOString(), createdMs, payload };
}

/** The text under these keys if it can be an id, or null. */
export function idAt(root: Json | undefined, ...keys: string[]): string | null {
  const text = textAt(root, ...keys);
  return text && isPlainId(text) ? text : null;
}

/** The moment under this key, in Unix seconds or ISO 8601 with an offset, as milliseconds. */
export function timeAt(root: Json | undefined, key: string): number | null {
  const seconds = numberAt(root, key);
  const ms = seconds === null ? parseIso(textAt(root, key)) : Math.round(seconds * 1000);
  return ms >= 0 && ms < LATEST_MS ? ms : null;
}

function parseIso(text: string | null): number {
  const [, day, time, hours = "+00", minutes = "00"] = (text && ISO_TIME.exec(text)) || [];
  return day ? Date.parse(`${day}T${time}${hours}:${minutes}`) : NaN;
}

/** The same moment as ISO 8601 in UTC. */
export function isoAt(root: Json | undefined, key: string): string | null {
  const ms = timeAt(root, key);
  return ms === null ? null : new Date(ms).toISOString();
}
