import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPointer, parseJson, toPointer, type JsonObject } from "@/lib/model/json";
import { firstOpen, keysOf, listNodes, nearestNode, pathText, revealing, visibleNodes } from "./json-nodes";

const nodes = listNodes({
  id: "a",
  data: { object: { lines: [{ "order no": 1 }, 2], tags: {} } },
  last: null,
});
const payloads = fc.dictionary(fc.string(), fc.jsonValue()) as fc.Arbitrary<JsonObject>;

test("lists lines in reading order, with their level and place among siblings", () => {
  expect(
    nodes.map((node) => `${pathText(node)} ${node.level} ${node.position}/${node.siblingCount}`),
  ).toEqual([
    "id 1 1/3",
    "data 1 2/3",
    "data.object 2 1/1",
    "data.object.lines 3 1/2",
    "data.object.lines[0] 4 1/2",
    'data.object.lines[0]["order no"] 5 1/1',
    "data.object.lines[1] 4 2/2",
    "data.object.tags 3 2/2",
    "last 1 3/3",
  ]);
});

test("an exact number is one line, not an object", () => {
  const exact = listNodes(parseJson('{"n":9007199254740993}') as JsonObject);
  expect(exact.map(({ value }) => String(value))).toEqual(["9007199254740993"]);
});

test("opens at the fields of the event's object, but leaves a long list closed", () => {
  const keys = visibleNodes(nodes, firstOpen(nodes)).map(({ key }) => key);
  expect(keys).toEqual(["id", "data", "object", "lines", "tags", "last"]);
  const long = listNodes({ list: Array<number>(1000).fill(0) });
  expect(visibleNodes(long, firstOpen(long))).toHaveLength(1);
});

test.each([
  ["/data/object/lines/7", "lines"],
  ["/data/object/tags/last", "tags"],
  ["/id/data", "id"],
  ["/constructor", undefined],
])("the missing %s falls back to its nearest ancestor", (pointer, key) => {
  expect(nearestNode(nodes, fromPointer(pointer))?.key).toBe(key);
});

test("a link to any line finds that line and makes it visible", () => {
  fc.assert(
    fc.property(payloads, (payload) => {
      const all = listNodes(payload);
      for (const node of all) {
        expect(nearestNode(all, fromPointer(toPointer(keysOf(node))))?.index).toBe(node.index);
        expect(visibleNodes(all, revealing(new Uint8Array(all.length), node)).includes(node)).toBe(true);
      }
    }),
  );
});
