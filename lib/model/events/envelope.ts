import { type Json, type JsonObject, numberAt, textAt } from "@/lib/model/json";
import { isPlainId } from "@/lib/model/text/typed-input";
import { LATEST_MS } from "@/lib/model/time/time-units";

/** What every provider's event must have for us to list it. */
export interface Envelope {
  id: string;
  type: string;
  created: string;
  createdMs: number;
  payload: JsonObject;
}

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:?\d\d)$/;
/** Null when the id, type or time is missing or unusable. */
export function readEnvelope(payload: JsonObject, timeKey: string): Envelope | null {
  const id = idAt(payload, "id");
  const type = textAt(payload, "type");
  const createdMs = timeAt(payload, timeKey);
  if (!id || !type || createdMs === null) return null;
  return { id, type, created: new Date(createdMs).toISOString(), createdMs, payload };
}

/** The text under these keys if it can be an id, or null. */
export function idAt(root: Json | undefined, ...keys: string[]): string | null {
  const text = textAt(root, ...keys);
  return text && isPlainId(text) ? text : null;
}

/** The moment under this key, in Unix seconds or ISO 8601 with an offset, as milliseconds. */
export function timeAt(root: Json | undefined, key: string): number | null {
  const text = textAt(root, key) ?? "";
  const ms = ISO_TIME.test(text) ? Date.parse(text) : Math.round((numberAt(root, key) ?? NaN) * 1000);
  return ms >= 0 && ms < LATEST_MS ? ms : null;
}

/** The same moment as ISO 8601 in UTC. */
export function isoAt(root: Json | undefined, key: string): string | null {
  const ms = timeAt(root, key);
  return ms === null ? null : new Date(ms).toISOString();
}
