import { expect, test } from "vitest";
import { archiveDesk, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { stringifyJson } from "@/lib/model/json";
import { BatchWriter } from "./batch-writer";
import { importStream } from "./import-stream";

const OLD_KEY = "invented-key-without-prefix";
const NOON_MS = Date.UTC(2026, 0, 5, 12);
const event = (name, second = 0, fields = {}) =>
  v1Event({ id: `evt_${name}`, createdMs: NOON_MS + second * 1000, ...fields });
const lines = (events, indent = 0) =>
  events.map((item) => `${JSON.stringify(item, null, indent)}\n`).join("");

async function imported(parts, dialect = "sqlite") {
  const desk = await archiveDesk(dialect);
  await markBackfilled(desk);
  const writer = new BatchWriter(desk.db, null);
  const rejections = [];
  await importStream(
    [parts].flat().map((part) => Buffer.from(part)),
    {
      writer,
      chooseAccount: ({ name }) => ({ account: name, mode: "test", context: null }),
      keys: [OLD_KEY],
      onRejected: ({ line, cause }) => rejections.push(`${line}: ${cause}`),
    },
  );
  return { ...desk, ...(await walk(desk.reader, "", 100)), outcome: writer.outcome, rejections };
}

test("sources mixed in one file are told apart, and a repeat is already known", async () => {
  const events = [event("a", 2), v2Event({ createdMs: NOON_MS + 1000 }), komojuEvent({ createdMs: NOON_MS })];
  const { rows, outcome } = await imported(lines([...events, events[0], { object: "list", data: [] }]));
  expect(rows.map(({ source, account }) => `${source} ${account}`)).toEqual([
    "stripe-v1 stripe",
    "stripe-v2 stripe",
    "komoju komoju",
  ]);
  expect(outcome).toEqual({ added: 3, known: 1, skipped: 0 });
});

test.each([
  ["an export", lines([event("c", 1), event("b"), event("a")])],
  ["lines oldest first", lines([event("a"), event("b"), event("c", 1)])],
  ["a list of one second", JSON.stringify({ data: [event("c"), event("b"), event("a")] })],
  ["printed objects of one second", lines([event("a"), event("b"), event("c")], 2)],
  [
    "the Stripe CLI's lines",
    `Getting ready...\n> Ready! (^C to quit)\n${lines([event("a"), event("b"), event("c")])}`,
  ],
])("events within a second keep the order of %s", async (_, text) => {
  expect(await imported(text)).toMatchObject({ ids: ["evt_c", "evt_b", "evt_a"], rejections: [] });
});

test.each(DIALECTS)("on %s, the order holds across many transactions", async (dialect) => {
  const events = Array.from({ length: 1500 }, (_, n) =>
    event(n, Math.floor(n / 700), { pad: "x".repeat(1000) }),
  );
  const { ids } = await imported(lines(events), dialect);
  expect(ids).toEqual(events.map(({ id }) => id).reverse());
});

test("numbers are stored as they were written", async () => {
  const { reader } = await imported(
    lines([event("a", 0, { n: 0 })]).replace('"n":0', '"n":[9007199254740993,1.50]'),
  );
  expect(stringifyJson((await reader.get("evt_a", {})).payload.n)).toBe("[9007199254740993,1.50]");
});

test("an account's key is masked, though its shape does not give it away", async () => {
  const { reader } = await imported(lines([event("a", 0, { note: `use ${OLD_KEY} here` })]));
  expect((await reader.get("evt_a", {})).payload.note).toBe("use [masked] here");
});

const dueIn = (hours) => ({ createdMs: Date.now() + hours * 3_600_000 });

test("a clock that is some hours behind the provider's rejects nothing", async () => {
  expect(await imported(lines([event("a", 0, dueIn(23))]))).toMatchObject({ ids: ["evt_a"], rejections: [] });
});

const named = (bytes) => {
  const [before, after] = lines([event("bad", 0, { name: "?" })]).split("?");
  return Buffer.concat([Buffer.from(before), Buffer.from(bytes), Buffer.from(after)]);
};

test.each([
  ["Latin-1", named([0x52, 0xe9]), /^2: .*--encoding windows-1252/],
  ["Shift_JIS that ends in a backslash's byte", named([0x95, 0x5c]), /^2: .*--encoding shift_jis/],
  ["a line cut short", '{"id":"evt_bad","data":\n', /^2: .*cut short/],
  ["a stray comma", '{\n"id":"evt_bad",\n,"a":1}\n', /^4: .*not valid JSON/],
  [
    "another object",
    '{"id":"cus_1","object":"customer"}\n',
    /^2: This is not a Stripe or KOMOJU event but an object/,
  ],
  ["an event without a time", lines([event("bad", 0, { created: null })]), /^2: .*id, type or time/],
  ["an event of the day after tomorrow", lines([event("bad", 0, dueIn(48))]), /^2: .*in the future/],
  ["an event over 10 MB", lines([event("bad", 0, { pad: "x".repeat(11e6) })]), /^2: .*larger than 10 MB/],
  ["an export's last line", "INCOMPLETE: this export broke off.\n", /^2: This export broke off/],
  ["other text", "id,type\n", /^2: This is not JSON/],
])("%s is rejected with its line and cause, and the rest goes in", async (_, fault, message) => {
  const { ids, rejections } = await imported([lines([event("a")]), fault, lines([event("b", 1)])]);
  expect(ids).toEqual(["evt_b", "evt_a"]);
  expect(rejections).toEqual([expect.stringMatching(message)]);
});

test("half a UTF-16 pair is rejected, not replaced", async () => {
  const text = lines([event("a"), event("bad", 0, { name: "?" })]).replace("?", "\ud83d");
  const { ids, rejections } = await imported(Buffer.from(text, "utf16le"));
  expect({ ids, rejections }).toEqual({
    ids: ["evt_a"],
    rejections: [expect.stringMatching(/^2: .*UTF-16/)],
  });
});

test("a missing quote in a list on one line costs one event", async () => {
  const text = JSON.stringify({ data: [event("c", 2), event("bad", 1), event("a")] }).replace('bad"', "bad");
  const { ids, rejections } = await imported(text);
  expect({ ids, faults: rejections.length }).toEqual({ ids: ["evt_c", "evt_a"], faults: 1 });
});
