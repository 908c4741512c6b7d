import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactNumber, type JsonObject } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { changesBetween, changesSince } from "./changes";

const since = (previous: JsonObject, current: JsonObject) =>
  changesSince(previous, current).map(({ path, before, after }) => [path, before, after]);

test("lists changed, added and removed keys, and none that the provider did not name", () => {
  expect(
    since(
      { status: "active", metadata: { tier: null, old: "x" } },
      { status: "past_due", name: "Ada", metadata: { tier: "team", kept: "y" } },
    ),
  ).toEqual([
    ["status", "active", "past_due"],
    ["metadata.tier", null, "team"],
    ["metadata.old", "x", null],
  ]);
});

test("takes every key as added when the object was empty", () => {
  expect(since({ metadata: {} }, { metadata: { tier: "team" } })).toEqual([["metadata.tier", null, "team"]]);
});

test("shows only what differs in a list that came whole", () => {
  const item = { id: "si_1", price: { id: "price_1" }, rate: new ExactNumber("1.50") };
  const now = { ...item, rate: new ExactNumber("1.50"), quantity: 3, note: "new" };
  expect(
    since({ items: { data: [{ ...item, quantity: 1 }] } }, { items: { data: [now], url: "/x" } }),
  ).toEqual([
    ["items.data.0.quantity", 1, 3],
    ["items.data.0.note", null, "new"],
  ]);
});

test("does not take an item added or removed in front for a change to the others", () => {
  const [first, second] = [{ id: "re_1" }, { id: "re_2" }];
  expect(since({ refunds: [first] }, { refunds: [second, first] })).toEqual([["refunds.0", null, second]]);
  expect(since({ types: ["card", "link"] }, { types: ["link"] })).toEqual([["types.0", "card", null]]);
  expect(since({ types: ["card", "link"] }, { types: ["ideal", "link"] })).toEqual([
    ["types.0", "card", "ideal"],
  ]);
});

test("shows a changed secret though both sides are masked", () => {
  expect(since({ secret: MASK }, { secret: MASK })).toEqual([["secret", MASK, MASK]]);
  expect(since({ keys: [{ secret: MASK }] }, { keys: [{ secret: MASK }] })).toEqual([
    ["keys.0.secret", MASK, MASK],
  ]);
});

test("does not blame a masked value for another change in its list", () => {
  const charges = (status: string) => ({ charges: [{ receipt_url: MASK, status }] });
  expect(since(charges("pending"), charges("paid"))).toEqual([["charges.0.status", "pending", "paid"]]);
});

test("reads both sides of a thin event's changes, either of which may be missing", () => {
  expect(changesBetween({ identity: { country: "jp" } }, { identity: { entity: "company" } })).toEqual([
    { path: "identity.country", before: "jp", after: null },
    { path: "identity.entity", before: null, after: "company" },
  ]);
  expect(changesBetween(null, { name: "Ada" })).toEqual([{ path: "name", before: null, after: "Ada" }]);
});

test("finds no change between equal records, and some between lists that differ", () => {
  const list = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 4 });
  fc.assert(
    fc.property(fc.json(), list, list, (json, before, after) => {
      expect(changesBetween({ value: JSON.parse(json) }, { value: JSON.parse(json) })).toEqual([]);
      expect(since({ list: before }, { list: after }).length > 0).toBe(before.join() !== after.join());
    }),
  );
});
