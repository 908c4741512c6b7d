import { gzipSync } from "node:zlib";
import { stringify as csv } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { archiveDesk, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { walk } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { destinationOf } from "@/lib/model/search/destination";
import { isPlainId } from "@/lib/model/text/typed-input";
import { RULES } from "@/lib/providers/registry";
import { parseLookup } from "@/lib/server/http/query";
import { BatchWriter } from "./batch-writer";
import { encodingNamed } from "./encoding";
import { importStream } from "./import-stream";

const NOON_MS = Date.UTC(2026, 0, 5, 12);
const json = (value, indent = 0) => JSON.stringify(value, null, indent);
const charge = (name, fields = {}, own = {}) =>
  v1Event({
    id: `evt_${name}`,
    type: "charge.succeeded",
    createdMs: NOON_MS,
    object: { id: `ch_${name}`, object: "charge", amount: 4950, currency: "usd", ...fields },
    ...own,
  });
const [A, B] = [json(charge("a")), json(charge("b"))];
const quote = (text) => `"${text.replaceAll('"', '""')}"`;

/** Imports into a writer that only counts, unless `writer` is given. */
async function run(input, { sizes = [Infinity], ...options } = {}) {
  const bytes = Buffer.from(input);
  const chunks = [];
  for (let at = 0, n = 0; at < bytes.length; n++)
    chunks.push(bytes.subarray(at, (at += sizes[n % sizes.length])));
  const [records, rejections] = [[], []];
  const result = await importStream(chunks, {
    writer: {
      batchBytes: Infinity,
      write: async (held) => records.push(...held.map(({ record }) => record)),
      finish() {},
    },
    chooseAccount: ({ name }) => ({ account: name, mode: "test", context: null }),
    onRejected: ({ line, cause }) => rejections.push(`${line}: ${cause}`),
    ...options,
  });
  return { ...result, records, rejections };
}

async function stored(input, options = {}, dialect = "sqlite") {
  const desk = await archiveDesk(dialect);
  await markBackfilled(desk);
  const { rejections } = await run(input, { writer: new BatchWriter(desk.db, null), ...options });
  return { ...desk, ...(await walk(desk.reader, "", 1)), rejections };
}

const table = (events, indent = 0) => [
  ["id", "headers", "the event", "error"],
  ...events.map((event, n) => [n, '{"Accept":"*/*"}', json(event, indent), 'It said "no"\n  at line 3']),
];
const each = (wrap) => (events) => events.map(wrap).join("\n");
const tabEscaped = (text) => text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
const WRAPPINGS = {
  ...Object.fromEntries(
    [",", ";", "\t", "|"].map((delimiter) => [
      `CSV with ${json(delimiter)}`,
      (events) => csv(table(events), { delimiter }),
    ]),
  ),
  "CSV with a title": (events) =>
    `Webhooks, January 2026\r\n,,,\r\n${csv(table(events, 2), { quoted: true, record_delimiter: "\r\n" })}`,
  "one column": (events) => csv([["stuff"], ...events.map((event) => [json(event)])]),
  "psql's COPY": each((event, n) => `${n}\t${tabEscaped(json(event, 2))}\t\\N`),
  "psql's table": (events) =>
    ` id | body\n----+-----\n${each((event, n) => `  ${n} | ${json(event)}`)(events)}\n(2 rows)\n`,
  "MySQL's batch": (events) => `body\tid\n${each((event, n) => `${tabEscaped(json(event))}\t${n}`)(events)}`,
  "MySQL's outfile": each((event, n) => `${n},"${json(event, 1).replace(/["\\\n]/g, "\\$&")}",\\N`),
  "rows with text": (events) =>
    json(
      events.map((event, id) => ({ id, anything: json(event) })),
      2,
    ),
  "rows with objects": each((event, id) => json({ id, object: "event", anything: event })),
  "rows under a name": (events) => json({ rows: events.map((event) => ({ body: json(event) })) }),
  "JSON strings": each((event) => json(json(event))),
  EventBridge: each((detail) => json({ id: "1-2", account: "111122223333", "detail-type": "x", detail })),
  "Event Grid": (events) => json(events.map((data) => ({ specversion: "1.0", id: "1-2", type: "x", data }))),
  "a log": each((event) => `[2026-01-05 12:00:00] INFO {worker} got "hook" ${json(event)} in 3 ms`),
  "a log of printed objects": each((event) => `12:00:00 body: ${json(event, 2)}`),
  "a JSON log": each((event) => json({ level: 30, msg: `Received ${json(event)}` })),
  "text after the event": each((event) => `${json(event)} status=200`),
  Markdown: (events) =>
    `# Events\n\`\`\`json\n// saved\n${each((event) => json(event, 2))(events)}\n\`\`\`\n`,
  "stripe listen": each(
    (event) =>
      `\r\x1b[K⣾ Getting ready... \r\x1b[K${json(event)}\n2026-01-05 12:00:00     [ERROR] Failed to POST: Post "http://localhost/x": EOF\n`,
  ),
};
const PACKINGS = [
  (bytes) => bytes,
  (bytes) => gzipSync(bytes),
  (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 99)), gzipSync(bytes.subarray(99))]),
  (bytes) => gzipSync(Buffer.from(`\ufeff${bytes}`, "utf16le")),
];
const note = fc.string({ unit: fc.constantFrom(...'{}[]",;|:\\\n\t n表😀'), maxLength: 10 });

test.each(Object.entries(WRAPPINGS))("%s gives the same events however it is packed and cut up", (_, wrap) =>
  fc.assert(
    fc.asyncProperty(
      note,
      fc.constantFrom(...PACKINGS),
      fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 5 }),
      async (description, pack, sizes) => {
        const events = [
          charge("a", { description }),
          v2Event({ createdMs: NOON_MS }),
          komojuEvent({ createdMs: NOON_MS }),
        ];
        const plain = await run(each((event) => json(event))(events));
        const wrapped = await run(pack(Buffer.from(wrap(events))), { sizes });
        expect(wrapped).toMatchObject({ events: 3, rejections: [] });
        expect(wrapped.records).toEqual(plain.records);
      },
    ),
    { seed: 5, numRuns: 8 },
  ),
);

test("an event after a log's prefix is found when the bytes come one by one", async () => {
  expect(await run(`12:00 ${json(charge("a"), 2)}`, { sizes: [1] })).toMatchObject({
    events: 1,
    rejections: [],
  });
});

test("an envelope's id and account are not the event's", async () => {
  const { rows } = await stored(WRAPPINGS.EventBridge([charge("a")]));
  expect(rows).toMatchObject([{ id: "evt_a", context: null, amount: { text: "$49.50" } }]);
});

test.each([
  ["no event", "2,NULL", /^3: .*holds no event/],
  ["a cut event", `2,${quote(A.slice(0, 70))}`, /^3: .*cut short/],
  ["no closing quote", `2,${quote(A).slice(0, 70)}`, /^3: .*cut short/],
  ["a cut event without quotes", `2,${A.slice(0, 170)}`, /^3: .*cut short/],
  ["a bare charge", `2,${quote(json(charge("c").data.object))}`, /^3: .*but an object, such as a charge/],
  ["over 10 MB", `2,"${"x".repeat(11e6)}"`, /^3: .*larger than 10 MB/],
])(
  "a row with %s is reported, and costs no other",
  async (_, row, message) => {
    expect(await run(`id,body\n1,${quote(A)}\n${row}\n"3",${quote(B)}\n`)).toMatchObject({
      events: 2,
      rejections: [expect.stringMatching(message)],
    });
  },
  60_000,
);

test("a first row without an event does not pass for the header", async () => {
  expect((await run(`id,body\n1,\n2,${quote(A)}`)).rejections).toEqual([expect.stringMatching(/^2: /)]);
});

test("a log that only names events says how to save them", async () => {
  expect(await run("2026-01-05 12:00:00   --> charge.failed [evt_a]\n")).toMatchObject({
    events: 0,
    rejections: [],
    advice: expect.stringContaining("--format JSON"),
  });
});

test("gzip that is cut short keeps what was read, and says so", async () => {
  expect(await run(gzipSync(`${A}\n${B}\n`).subarray(0, -8))).toMatchObject({
    events: 2,
    rejections: [expect.stringMatching(/^3: The gzip file is cut short/)],
  });
});

test.each([["junk"], ["\0junk"]])("gzip followed by %j never passes for whole", async (junk) => {
  const { rejections } = await run(Buffer.concat([gzipSync(`${A}\n`), Buffer.from(junk)]));
  expect(rejections).toEqual([expect.stringContaining("damaged")]);
});

test("the size limit holds after unpacking, and a bomb is not read to its end", async () => {
  const filler = gzipSync("x".repeat(11e6));
  const file = (count) =>
    Buffer.concat([gzipSync(`${A}\n{"a":"`), ...Array(count).fill(filler), gzipSync(`"}\n${B}`)]);
  const tooLarge = expect.stringContaining("larger than 10 MB");
  expect(await run(file(1))).toMatchObject({ events: 2, rejections: [tooLarge] });
  expect(await run(file(1000))).toMatchObject({
    events: 1,
    rejections: [tooLarge, expect.stringContaining("expands far more")],
  });
}, 60_000);

test("a workbook is refused by name", async () => {
  expect((await run("PK\x03\x04\n\n")).rejections).toEqual([expect.stringContaining("ZIP or Excel")]);
});

test.each([
  ["Shift-JIS", [0x95, 0x5c, 0x87, 0x40], "表①"],
  [" CP932", [0x83, 0x5c], "ソ"],
  ["Windows 1252", [0x80, 0xfc, 0x92], "€ü’"],
  ["latin-1", [0xe9], "é"],
  ["shift_jis", [0xe8, 0xa1, 0xa8], "表", "\ufeff"],
])(
  "--encoding %s reads its characters, unless a mark says otherwise",
  async (typed, bytes, text, mark = "") => {
    const [before, after] = `${mark}1,${quote(json(charge("a", { description: "?" })))}`.split("?");
    const input = Buffer.concat([before, bytes, after].map((part) => Buffer.from(part)));
    const { reader } = await stored(input, { encoding: encodingNamed(typed), sizes: [1] });
    expect((await reader.get("evt_a", {})).payload.data.object.description).toBe(text);
  },
);

test("bytes that the named encoding lacks are rejected, not replaced", async () => {
  const input = Buffer.from(json(charge("a", { description: "\xff." })), "latin1");
  const { rejections } = await run(input, { encoding: "shift_jis" });
  expect(rejections).toEqual([expect.stringContaining("not valid shift_jis")]);
});

test("amounts, times and booleans saved as text get their types back, but metadata stays", async () => {
  const event = charge("a", { captured: false, metadata: { amount: "12" } });
  const asText = JSON.stringify(event, (_, value) => (typeof value === "object" ? value : String(value)));
  const { records } = await run(json(event));
  expect(records).toHaveLength(1);
  expect((await run(asText)).records).toEqual(records);
  expect((await run(json({ ...event, data: json(event.data) }))).records).toEqual(records);
  const { reader } = await stored(asText);
  expect((await reader.get("evt_a", {})).payload.data.object.metadata).toEqual({ amount: "12" });
});

test.each(["49.50", "49.00", "4,950", "$49"])("the amount %j is rejected, not guessed", async (amount) => {
  expect(await run(json(charge("a", { amount })))).toMatchObject({
    events: 0,
    rejections: [expect.stringContaining('"amount" is text')],
  });
});

test("a time as a database writes it is read only with its offset", async () => {
  const at = (name, created) => json(charge(name, {}, { created }));
  expect(
    await stored(`${at("a", "2026-01-05 21:00:00+09")}\n${at("b", "2026-01-05 21:00:00")}`),
  ).toMatchObject({
    rows: [{ id: "evt_a", created: "2026-01-05T12:00:00.000Z" }],
    rejections: [expect.stringMatching(/^2: .*offset/)],
  });
});

test.each(DIALECTS)("on %s, an old test id with a dot is listed and opens", async (dialect) => {
  const id = "charge.succeeded_00000000000000";
  const { reader, ids } = await stored(`${B}\n${json(charge("a", {}, { id }))}\n${A}`, {}, dialect);
  expect(ids).toEqual(["evt_b", id, "evt_a"]);
  expect((await reader.get(...parseLookup(id, new URLSearchParams()))).payload.id).toBe(id);
  expect(destinationOf(id, { idLabels: {}, textRules: RULES.text }).path).toBe(`/events/${id}`);
  expect(isPlainId(id)).toBe(false);
  expect(() => parseLookup("a/../b_00000000", new URLSearchParams())).toThrow();
});
