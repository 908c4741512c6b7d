import fc from "fast-check";
import { expect, test } from "vitest";
import { plainUtf8 } from "./encoding";
import { Splitter } from "./splitter";

async function split(bytes, sizes = [Infinity], mostBytes = undefined) {
  const chunks = [];
  for (let at = 0, n = 0; at < bytes.length; n++)
    chunks.push(bytes.subarray(at, (at += sizes[n % sizes.length])));
  const splitter = new Splitter(mostBytes);
  const pieces = [];
  for await (const chunk of plainUtf8(chunks)) pieces.push(...splitter.push(chunk));
  return [...pieces, ...splitter.end()].map((piece) => ({ ...piece, text: piece.bytes.toString() }));
}

const awkwardText = fc.string({ unit: fc.constantFrom(...'{}[]",:\\\n\x1b a表😀'), maxLength: 8 });
const record = fc.record({
  id: awkwardText,
  data: fc.record({
    data: fc.array(fc.record({ note: awkwardText }), { maxLength: 3 }),
    rest: fc.jsonValue(),
  }),
});
const records = fc.array(record, { minLength: 1, maxLength: 5 });
const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 6 });

const LAYOUTS = [
  (items) => items.map((item) => JSON.stringify(item)).join("\n"),
  (items) => items.map((item) => JSON.stringify(item)).join(""),
  (items) => items.map((item) => JSON.stringify(item, null, 2).replace(/^ +/gm, "")).join("\n"),
  (items) =>
    items.map((item) => JSON.stringify(item, null, 2).replace(/^ +/gm, "\x1b[1;34m$&\x1b[0m")).join("\n"),
  (items) => JSON.stringify(items, null, 4).replaceAll("\n", "\r\n"),
  (items) => JSON.stringify({ data: items, next_page_url: "]}" }),
  (items) => items.map((item) => JSON.stringify({ object: "list", data: [item] }, null, 1)).join("\n"),
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

test("every layout and encoding gives the same records, wherever the chunks end", () =>
  fc.assert(
    fc.asyncProperty(
      records,
      fc.constantFrom(...LAYOUTS),
      fc.constantFrom(...ENCODINGS),
      sizes,
      async (items, layOut, encode, chunkSizes) => {
        const pieces = await split(encode(layOut(items)), chunkSizes);
        expect(pieces.map(({ kind, text }) => [kind, JSON.stringify(JSON.parse(text))])).toEqual(
          items.map((item) => ["object", JSON.stringify(item)]),
        );
      },
    ),
  ));

test("a record cut short anywhere is one fault, and takes none of the next with it", () =>
  fc.assert(
    fc.asyncProperty(
      record,
      records,
      fc.nat(),
      fc.constantFrom(0, 2),
      sizes,
      async (cut, rest, n, indent, by) => {
        const [whole, ...texts] = [cut, ...rest].map((item) => JSON.stringify(item, null, indent));
        const start = Buffer.from(whole).subarray(0, 1 + (n % (Buffer.byteLength(whole) - 1)));
        const pieces = await split(Buffer.concat([start, Buffer.from(`\n${texts.join("\n")}`)]), by);
        const [fault, ...others] = pieces.filter(({ kind }) => kind !== "salvaged");
        expect(fault).toMatchObject({ kind: "broken", line: 1 });
        expect(others.map(({ text }) => text)).toEqual(texts);
        expect(others[0].line).toBe(start.toString().split("\n").length + 1);
      },
    ),
  ));

test("a list that is cut short never passes for whole", () =>
  fc.assert(
    fc.asyncProperty(records, fc.constantFrom(LAYOUTS[4], LAYOUTS[5]), fc.nat(), async (items, layOut, n) => {
      const text = layOut(items);
      const pieces = await split(Buffer.from(text.slice(0, 1 + (n % (text.length - 1)))));
      expect(pieces.filter(({ kind }) => kind === "broken" || kind === "unclosed-list")).toHaveLength(1);
    }),
  ));

test("no more of a record is held than the limit, and the next one on its line is found", async () => {
  const pieces = await split(Buffer.from(`[{"a":1},{"b":"${"x".repeat(5000)}"},{"c":3}]`), [16], 100);
  expect(pieces.map(({ kind, column, bytes }) => [kind, column, bytes.length])).toEqual([
    ["object", 2, 7],
    ["too-large", 10, 100],
    ["salvaged", 5019, 7],
  ]);
});
