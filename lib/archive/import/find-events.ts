import { isUtf8 } from "node:buffer";
import { isJsonObject, parseJson, textAt, type Json, type JsonObject } from "@/lib/model/json";
import { limitPassedBy } from "@/lib/model/json-limits";
import type { EventFormat } from "@/lib/providers/format";
import type { Provider } from "@/lib/providers/provider";
import { PROVIDERS, RULES } from "@/lib/providers/registry";
import { maskKey } from "@/lib/providers/secrets";
import { CAUSES } from "./causes";
import { Splitter, type Piece } from "./splitter";

export interface FoundEvent {
  payload: JsonObject;
  provider: Provider;
  format: EventFormat;
  /** Whether it was inside a row or an envelope. */
  wrapped: boolean;
}

export interface Fault {
  cause: string;
  /** The part of the piece that precedes the fault. */
  before?: string;
}

/** A `bare-object` is a provider's, but no event. It is a fault only where nothing else is found. */
export type Finding = FoundEvent | Fault | "bare-object";

/** Deeper than any row in an envelope in a log, and shallow enough for the stack. */
const MOST_DEPTH = 12;
const HOLDS_JSON = /\{(?:\s|\\[nrt])*\\*"/;
// At the end of a line, it is only a character that was cut in half.
const UNDECODED = /\ufffd+[^\ufffd\r\n]/;

export const isFoundEvent = (finding: Finding): finding is FoundEvent =>
  typeof finding === "object" && "payload" in finding;

/**
 * The events in a piece, however they are wrapped: as an object or as text, under any name. Nothing is taken from
 * the wrapping, whose own id and account are not the provider's. `keys` are masked wherever they occur.
 */
export function findEvents(
  piece: Pick<Piece, "kind" | "bytes" | "cells">,
  keys: string[],
  depth = 0,
): Finding[] {
  const { kind, bytes, cells = [] } = piece;
  if (kind === "broken") return [misencoded(bytes) ?? { cause: CAUSES.broken }];
  if (kind === "too-large" || kind === "unclosed-list") return [{ cause: CAUSES[kind] }];
  if (kind === "text") {
    return cells.flatMap((cell) =>
      cell.kind === "text" ? findInText(cell.bytes, keys, depth + 1) : findEvents(cell, keys, depth + 1),
    );
  }

  const text = keys.reduce(maskKey, bytes.toString());
  const passed = limitPassedBy(text);
  if (passed) return [{ cause: CAUSES.limit(passed) }];
  let value: Json;
  try {
    value = parseJson(text);
  } catch (error) {
    if (kind === "salvaged") return [];
    const index = Number(/at position (\d+)/.exec(String(error))?.[1] ?? 0);
    return [misencoded(bytes) ?? { cause: CAUSES.syntax, before: text.slice(0, index) }];
  }
  const findings = findInValue(value, keys, depth);
  if (!findings.some(isFoundEvent)) return kind === "salvaged" ? [] : findings;
  const fault = misencoded(bytes);
  return fault ? [fault] : findings;
}

function findInValue(value: Json, keys: string[], depth: number): Finding[] {
  if (depth > MOST_DEPTH) return [];
  if (typeof value === "string") {
    return HOLDS_JSON.test(value) ? findInText(Buffer.from(value), keys, depth + 1) : [];
  }
  const findInAll = (values: Json[]) => values.flatMap((item) => findInValue(item, keys, depth + 1));
  if (Array.isArray(value)) return findInAll(value);
  if (!isJsonObject(value)) return [];

  const event = recognised(value, depth > 0);
  if (event && isJsonObject(value.data)) return [event];
  // A row that repeats its event's id and tag in columns of its own looks like an event without data.
  const inside = findInAll(Object.values(value));
  if (inside.some(isFoundEvent)) return inside;
  if (event) return [event];
  const isTagged = textAt(value, "id") && RULES.files.kindKeys.some((key) => textAt(value, key));
  return isTagged ? ["bare-object", ...inside] : inside;
}

function findInText(bytes: Buffer, keys: string[], depth: number): Finding[] {
  if (depth > MOST_DEPTH) return [];
  const splitter = new Splitter();
  return [...splitter.push(bytes), ...splitter.end()]
    .flatMap((piece) => findEvents(piece, keys, depth))
    .map((finding) =>
      typeof finding === "object" && "cause" in finding ? { cause: finding.cause } : finding,
    );
}

function recognised(payload: JsonObject, wrapped: boolean): FoundEvent | null {
  for (const provider of PROVIDERS) {
    const format = provider.formats.find((candidate) => candidate.recognises(payload));
    if (format) return { payload, provider, format, wrapped };
  }
  return null;
}

function misencoded(bytes: Buffer): Fault | null {
  if (isUtf8(bytes)) return null;
  const text = bytes.toString();
  const index = text.search(UNDECODED);
  return index < 0 ? null : { cause: CAUSES.encoding, before: text.slice(0, index) };
}
