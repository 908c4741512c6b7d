import fc from "fast-check";
import { assert, describe, expect, test } from "vitest";
import { ExactNumber, type Json, type JsonObject } from "@/lib/model/json";
import { isPlainId } from "@/lib/model/text/typed-input";
import type { Origin } from "./format";
import { FORMATS, PROVIDERS } from "./registry";

const ORIGIN: Origin = { account: "main", mode: null, context: null };
const WHEN = { created: 1, created_at: "2026-12-01T00:00:00Z" };

// Random keys would never reach the code that reads a field, so the keys are those that it reads.
const KEYS =
  `id object resource type status amount total amount_refunded currency customer number name refunds data
  metadata reason request context card brand last4 payment_details payment_method_details outcome code items
  last_payment_error failure_code error_count before after constructor __proto__`.split(/\s+/);
const leaf = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }) as fc.Arbitrary<Json>,
  fc.constantFrom<Json>(
    "usd",
    "cus_1",
    "customer",
    "charge",
    "payment",
    "card",
    "constructor",
    100,
    new ExactNumber("1e999"),
  ),
);
const { fields } = fc.letrec<{ value: Json; fields: JsonObject }>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, leaf, tie("fields"), fc.array(tie("value"), { maxLength: 2 })),
  fields: fc.dictionary(fc.constantFrom(...KEYS), tie("value"), { maxKeys: 10 }),
}));

describe.each(FORMATS)("$label", (format) => {
  test.each<Json>([
    null,
    [],
    { type: "a.b", ...WHEN },
    { id: "a/b", type: "a.b", ...WHEN },
    { id: "a", type: 7, ...WHEN },
    { id: "a", type: "a.b", created: 1e18, created_at: "yesterday" },
  ])("refuses %j", (payload) => {
    expect(format.toEvent(payload, ORIGIN)).toBeNull();
  });

  test("reads an event whatever its fields hold", () => {
    const types = fc.oneof(fc.constantFrom(...format.knownTypes), fc.string({ minLength: 1 }));
    fc.assert(
      fc.property(types, fields, fields, fields, (type, envelope, object, before) => {
        const data = { ...object, object, previous_attributes: before };
        const parts = { data, related_object: object, changes: { before, after: object } };
        const event = format.toEvent({ ...parts, ...envelope, ...WHEN, id: "e1", type }, ORIGIN);
        assert(event);
        expect(event.row.summary.trim()).not.toBe("");
        expect(format.linksOf(event).report()?.id ?? "none").toSatisfy(isPlainId);
        expect(format.factsOf(event, ORIGIN).references.filter(({ id }) => !isPlainId(id))).toEqual([]);
      }),
      { numRuns: 150 },
    );
  });
});

test.each(PROVIDERS.map(({ objects }) => objects))(
  "reads an object whatever its fields hold (%#)",
  (objects) => {
    fc.assert(
      fc.property(fields, (payload) => {
        expect(objects.toObject(payload, { id: "a1", type: "customer" }, ORIGIN).id).toBe("a1");
      }),
    );
  },
);
