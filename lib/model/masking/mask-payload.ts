import { DeskError } from "@/lib/model/desk-error";
import { isJsonObject, type Json, type JsonObject, textAt } from "@/lib/model/json";
import { MOST_LEVELS, TOO_DEEP } from "@/lib/model/json-limits";
import type { TextRules } from "@/lib/model/text/text-rules";
import { MASK, maskText } from "./secret-shapes";

/** Where a provider's payloads hold secrets that their shape does not give away. */
export interface FieldRules {
  /** Keys, in lower case, that are masked wherever they are. */
  secretKeys: string[];
  /** Keys under which an object names its own kind. */
  kindKeys: string[];
  scopes: Scope[];
  changeRecords: ChangeRecord[];
}

/** Fields that are secret only in one part of a payload. Paths are dotted, start there, and skip list positions. */
interface Scope {
  /** A kind of object, or the key that an object is under. */
  within: string;
  secretPaths: RegExp;
  /** Links that are meant for everyone, even on a host whose other links grant access. */
  publicLinkPaths?: RegExp;
}

/** A part that holds an object's old or new values, and so does not name its kind. */
interface ChangeRecord {
  key: string;
  /** Where its parent names the kind. */
  kindAt: string[];
  /** Keys directly under it that each stand for the whole object. */
  sides?: string[];
}

/** Secret at any provider. */
const COMMON_SECRET_KEYS = [
  "access_token",
  "api_key",
  "authentication_token",
  "client_secret",
  "client_token",
  "cvc",
  "password",
  "private_key",
  "refresh_token",
  "secret",
  "secret_key",
  "secret_token",
  "signing_secret",
];

/** The scopes that apply to a value, and its path from their start. */
interface ScopedPath {
  scopes: Scope[];
  path: string;
  sides?: string[];
}

export type PayloadMasker = (payload: JsonObject) => JsonObject;

/**
 * Makes the function that masks a payload's secrets. Parts that hold none are shared with the original, not copied,
 * so a payload that is masked already comes back as the same object. It throws `too_large` for one that is too deep.
 */
export function payloadMasker(fields: FieldRules, text: TextRules): PayloadMasker {
  const secretKeys = new Set([...COMMON_SECRET_KEYS, ...fields.secretKeys]);
  const changeRecords = new Map(fields.changeRecords.map((record) => [record.key, record]));
  const scopesByName = new Map<string, Scope[]>();
  for (const scope of fields.scopes) {
    scopesByName.set(scope.within, [...(scopesByName.get(scope.within) ?? []), scope]);
  }

  function enter(name: string, sides?: string[]): ScopedPath | undefined {
    const scopes = scopesByName.get(name);
    return scopes && { scopes, path: "", sides };
  }

  function maskValue(value: Json, at: ScopedPath | undefined, depth: number): Json {
    if (typeof value === "string") {
      const isPublic = at?.scopes.some(({ publicLinkPaths }) => publicLinkPaths?.test(at.path));
      return isPublic ? maskText(value, text, { keepLinks: true }) : maskText(value, text);
    }
    if (typeof value !== "object" || value === null) return value;
    // So that no later walk can overflow the stack.
    if (depth > MOST_LEVELS)
      throw new DeskError("too_large", `This payload ${TOO_DEEP}, so it cannot be shown.`);
    if (isJsonObject(value)) return maskObject(value, at, depth);
    if (!Array.isArray(value)) return value;
    let copy: Json[] | undefined;
    value.forEach((item, index) => {
      const masked = maskValue(item, at, depth + 1);
      if (masked !== item) (copy ??= [...value])[index] = masked;
    });
    return copy ?? value;
  }

  function maskObject(object: JsonObject, inherited: ScopedPath | undefined, depth: number): JsonObject {
    const kindKey = fields.kindKeys.find((key) => typeof object[key] === "string");
    const here = kindKey ? enter(object[kindKey] as string) : inherited;
    let copy: JsonObject | undefined;
    for (const key in object) {
      const value = object[key] ?? null;
      if (value === null || value === "" || typeof value === "boolean") continue;
      const nested = isJsonObject(value) || Array.isArray(value);
      const at = nested ? scopeUnder(key, object, here) : stepInto(here, key);
      const secret =
        secretKeys.has(key.toLowerCase()) ||
        (!nested && at?.scopes.some(({ secretPaths }) => secretPaths.test(at.path)));
      const masked = secret
        ? MASK
        : maskValue(key === "metadata" ? withKeysMasked(value, text) : value, at, depth + 1);
      if (masked !== value) (copy ??= { ...object })[key] = masked;
    }
    return copy ?? object;
  }

  function scopeUnder(key: string, parent: JsonObject, here: ScopedPath | undefined): ScopedPath | undefined {
    // Merchants name these fields, so a provider's rules say nothing about them.
    if (key === "metadata") return undefined;
    const record = changeRecords.get(key);
    return enter((record && textAt(parent, ...record.kindAt)) ?? key, record?.sides) ?? stepInto(here, key);
  }

  return (payload) => maskObject(payload, undefined, 0);
}

function stepInto(from: ScopedPath | undefined, key: string): ScopedPath | undefined {
  if (!from) return undefined;
  const { scopes, path, sides } = from;
  return { scopes, path: sides?.includes(key) ? "" : path ? `${path}.${key}` : key };
}

/** People name metadata keys, and so can paste a secret there. Each is numbered, so that two stay two. */
function withKeysMasked(value: Json, rules: TextRules): Json {
  const isClean = (key: string) => maskText(key, rules) === key;
  if (!isJsonObject(value) || Object.keys(value).every(isClean)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item], n) => [
      isClean(key) ? key : `${maskText(key, rules)} ${n + 1}`,
      item,
    ]),
  );
}
