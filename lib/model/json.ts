import { memoize } from "es-toolkit";
import { parse as parseLossless } from "lossless-json";

const NEEDS_EXACT_WRITER = new Error("An exact number must be written with stringifyJson.");

/** A number that JavaScript would alter (`9007199254740993`, `1.50`), kept as it was written. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }

  toJSON(): never {
    throw NEEDS_EXACT_WRITER;
  }
}

export type Json = null | boolean | string | number | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

// Next bundles this file more than once, so `instanceof` would miss values made by another copy.
export function isExactNumber(value: unknown): value is ExactNumber {
  return typeof value === "object" && value !== null && typeof (value as ExactNumber).toJSON === "function";
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isExactNumber(value);
}

// Also matches inside strings, which costs only time.
const MAYBE_INEXACT = /(?:^|[:,[])\s*(?:-0|-?\d{16}|-?\d+[.eE][\d.eE+-]*\s*(?:[,\]}]|$))/;

/** Parses JSON without changing any number. The native parser, many times faster, is used when it is safe. */
export function parseJson(text: string): Json {
  if (!MAYBE_INEXACT.test(text)) return JSON.parse(text) as Json;
  return parseLossless(text, null, {
    parseNumber: (digits) => (String(Number(digits)) === digits ? Number(digits) : new ExactNumber(digits)),
    onDuplicateKey: ({ newValue }) => newValue,
  }) as Json;
}

/** `JSON.stringify` for plain data that may hold exact numbers. */
export function stringifyJson(value: unknown, indent = 0): string {
  try {
    return JSON.stringify(value, null, indent);
  } catch (error) {
    if (!(error instanceof Error) || error.message !== NEEDS_EXACT_WRITER.message) throw error;
    return write(value, " ".repeat(indent), indent ? "\n" : "");
  }
}

// lossless-json's own writer takes any object with an `isLosslessNumber` key, such as metadata, for a number.
function write(value: unknown, step: string, margin: string): string {
  if (isExactNumber(value)) return value.text;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  const inner = margin + step;
  const parts = Array.isArray(value)
    ? value.map((item) => write(item, step, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}:${step && " "}${write(item, step, inner)}`);
  const body = parts.length ? inner + parts.join(`,${inner}`) + margin : "";
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

type Keys = readonly (string | number)[];

// Deriving one event comes here a hundred times, mostly for a key that is absent.
function follow(root: Json | undefined, keys: Keys): Json | undefined {
  let value = root;
  for (const key of keys) {
    if (typeof value !== "object" || value === null) return undefined;
    if (Array.isArray(value)) value = /^\d+$/.test(String(key)) ? value[Number(key)] : undefined;
    else if (Object.hasOwn(value, key) && (key !== "text" || !isExactNumber(value)))
      value = (value as JsonObject)[key];
    else return undefined;
  }
  return value;
}

const asText = (value: Json | undefined) => (typeof value === "string" && value !== "" ? value : null);

/** The value under these keys, or undefined. Payloads are never trusted to have a shape. */
export function valueAt(root: Json | undefined, ...keys: Keys): Json | undefined {
  return follow(root, keys);
}

/** The non-empty string under these keys, or null. */
export function textAt(root: Json | undefined, ...keys: Keys): string | null {
  return asText(follow(root, keys));
}

/** The nearest JavaScript number to the one under these keys, or null. */
export function numberAt(root: Json | undefined, ...keys: Keys): number | null {
  const value = follow(root, keys);
  if (isExactNumber(value)) return Number(value.text);
  return typeof value === "number" ? value : null;
}

export function objectAt(root: Json | undefined, ...keys: Keys): JsonObject | null {
  const value = follow(root, keys);
  return isJsonObject(value) ? value : null;
}

export function listAt(root: Json | undefined, ...keys: Keys): Json[] {
  const value = follow(root, keys);
  return Array.isArray(value) ? value : [];
}

/** The keys of a dotted path in one of our own tables. It remembers every path, so never give it outside text. */
export const keysOf = memoize((path: string): readonly string[] => path.split("."));

/** The non-empty string at one of our own dotted paths, or null. */
export function textAtPath(root: Json | undefined, path: string): string | null {
  return asText(follow(root, keysOf(path)));
}

/** Keys as an RFC 6901 JSON pointer, and back. */
export function toPointer(keys: readonly (string | number)[]): string {
  return keys.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

export function fromPointer(pointer: string): string[] {
  if (pointer === "") return [];
  return pointer
    .replace(/^\//, "")
    .split("/")
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}
