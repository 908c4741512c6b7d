import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { FROZEN_PAYLOADS, sourceOf, toDeskEvent } from "@/e2e/support/frozen-events";
import { stringifyJson } from "@/lib/model/json";
import { formatOf, RULES } from "@/lib/providers/registry";
import { derive } from "./derive";
import { DERIVED_VERSION } from "./version";

/** Never change the entry of a version that was released. Add one. */
const FINGERPRINTS = { 1: "e1dca1b6dc69a7ff", 2: "e1dca1b6dc69a7ff" };

/** Each frozen event, and each known type on the nearest of them, so that every sentence is reached. */
function samples() {
  const retyped = [...new Set(FROZEN_PAYLOADS.map(sourceOf))].flatMap((source) => {
    const own = FROZEN_PAYLOADS.filter((payload) => sourceOf(payload) === source);
    const familyOf = (type) => type.slice(0, type.lastIndexOf("."));
    return formatOf(source).knownTypes.map((type) => ({
      ...(own.find((payload) => familyOf(payload.type) === familyOf(type)) ?? own[0]),
      type,
    }));
  });
  return [...FROZEN_PAYLOADS, ...retyped].map(toDeskEvent);
}

test("what is derived changes only together with DERIVED_VERSION", () => {
  const hash = createHash("sha256");
  for (const event of samples()) hash.update(stringifyJson([derive(event), event.payload]));
  // No sample holds every secret or searched field, so their tables count too.
  const { text, fields, search } = RULES;
  const plain = (_, value) =>
    value instanceof RegExp || typeof value === "function"
      ? String(value)
      : value instanceof Map || value instanceof Set
        ? [...value]
        : value;
  hash.update(JSON.stringify([text, fields, search], plain));

  const advice = "Derivation has changed. Raise DERIVED_VERSION, and add its fingerprint here";
  expect(hash.digest("hex").slice(0, 16), advice).toBe(FINGERPRINTS[DERIVED_VERSION]);
});
