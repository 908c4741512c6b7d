import { isExactNumber, isJsonObject, type Json, type JsonObject, textAt, valueAt } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import type { Change } from "./event";

type Path = (string | number)[];
type Alike = (before: Json, after: Json) => boolean;

/** What changed, given the old values of the changed fields and the whole object as it became. */
export function changesSince(previous: JsonObject | null, current: JsonObject | null): Change[] {
  if (!previous || !current) return [];
  return Object.entries(previous).flatMap(([key, before]) =>
    compareNamed(before, field(current, key), [key], Object.keys),
  );
}

/** What changed, given two records that both hold the changed fields alone. */
export function changesBetween(before: JsonObject | null, after: JsonObject | null): Change[] {
  return keysOfBoth(before ?? {}, after ?? {}).flatMap((key) =>
    compareNamed(field(before, key), field(after, key), [key], keysOfBoth),
  );
}

/** What differs between two whole copies of an object. */
export function changesAcross(before: JsonObject | null, after: JsonObject | null): Change[] {
  return before && after ? compareWhole(before, after, [], isSame) : [];
}

/** Compares a field that the provider names as changed. Objects name their changed keys; lists come whole. */
function compareNamed(before: Json, after: Json, path: Path, namedKeys: typeof keysOfBoth): Change[] {
  if (isJsonObject(before) && isJsonObject(after) && Object.keys(before).length > 0) {
    return namedKeys(before, after).flatMap((key) =>
      compareNamed(field(before, key), field(after, key), [...path, key], namedKeys),
    );
  }
  const changes = compareWhole(before, after, path, isSame);
  // Something here changed, so if nothing visible did, it was behind a mask.
  return changes.length > 0 ? changes : compareWhole(before, after, path, isSameAndUnmasked);
}

function compareWhole(before: Json, after: Json, path: Path, alike: Alike): Change[] {
  if (isJsonObject(before) && isJsonObject(after)) {
    return keysOfBoth(before, after).flatMap((key) =>
      compareWhole(field(before, key), field(after, key), [...path, key], alike),
    );
  }
  if (Array.isArray(before) && Array.isArray(after)) {
    return (pairByIdentity(before, after) ?? pairByPosition(before, after)).flatMap(([index, was, is]) =>
      compareWhole(was, is, [...path, index], alike),
    );
  }
  return alike(before, after) ? [] : [{ path: path.join("."), before, after }];
}

type Pair = [index: number, before: Json, after: Json];

function pairByPosition(before: Json[], after: Json[]): Pair[] {
  const length = Math.max(before.length, after.length);
  return Array.from({ length }, (_, index) => [index, before[index] ?? null, after[index] ?? null]);
}

/** Keeps one item put in front from showing as a change to all that follow. Null if it cannot tell more. */
function pairByIdentity(before: Json[], after: Json[]): Pair[] | null {
  const [was, is] = [byIdentity(before), byIdentity(after)];
  if (!was || !is) return null;
  const removed = new Map([...was].filter(([id]) => !is.has(id)).map(([, { index, item }]) => [index, item]));
  if (removed.size === 0 && was.size === is.size) return null;

  const pairs = [...is].map(([id, { index, item }]): Pair => {
    const kept = was.get(id);
    if (kept) return [index, kept.item, item];
    const replaced = removed.get(index) ?? null;
    removed.delete(index);
    return [index, replaced, item];
  });
  return [...[...removed].map(([index, item]): Pair => [index, item, null]), ...pairs];
}

function byIdentity(items: Json[]) {
  const found = new Map(items.map((item, index) => [textAt(item) ?? textAt(item, "id"), { index, item }]));
  return found.size === items.length && !found.has(null) ? found : null;
}

function field(object: JsonObject | null, key: string): Json {
  return valueAt(object, key) ?? null;
}

function keysOfBoth(before: JsonObject, after: JsonObject): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])];
}

function isSame(before: Json, after: Json): boolean {
  return isExactNumber(before) && isExactNumber(after) ? before.text === after.text : before === after;
}

function isSameAndUnmasked(before: Json, after: Json): boolean {
  return isSame(before, after) && !textAt(before)?.includes(MASK);
}
