import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { findEvents } from "@/lib/archive/import/find-events";
import { OtherLines } from "@/lib/archive/import/other-lines";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { destinationOf } from "@/lib/model/search/destination";
import { parseFilter } from "@/lib/model/search/filter";
import { PARAMETERS } from "@/lib/server/http/route-spec";
import { builtInViews } from "@/lib/team/built-in-views";
import { formatOf, hidesRepeats, maskSecrets, PROVIDERS, RULES, searchTerms } from "./registry";

// The real registry, with one more name in its list: an invented provider.
vi.mock("./assemble", async (original) => {
  const { assemble } = await original();
  const format = (source, more) => ({
    source,
    knownTypes: [],
    views: {},
    recognises: (payload) => payload.schema === source,
    readMasked: (payload) => ({ payload, createdMs: 0 }),
    ...more,
  });
  const acme = {
    name: "acme",
    label: "Acme",
    formats: [
      format("acme", { views: { refunds: "type=money.returned" } }),
      format("acme-brief", { repeatsSource: "acme" }),
    ],
    objects: { idLabels: { note: "Event" }, readMasked: (payload) => ({ payload }) },
    rules: {
      text: {
        keys: [{ starts: ["acmekey-"], rest: "[a-z]+" }],
        accessLinks: ["pay.acme.example/"],
        dashboardDomains: ["acme.example"],
        eventIdStarts: ["note_"],
        accountIdStarts: ["shop_"],
      },
      fields: {
        secretKeys: ["pin"],
        kindKeys: ["kind"],
        scopes: [{ within: "voucher", secretPaths: /^code$/ }],
      },
      search: { keys: [[/^ticket$/, "whole"]] },
      files: { toolOutput: [/^acme listening/] },
    },
  };
  return { assemble: (definitions) => assemble([...definitions, acme]) };
});

const ORIGIN = { account: "acme", mode: null, context: null };
const imported = (kind, text) =>
  findEvents({ kind, bytes: Buffer.from(text) }, []).map(
    (found) => found.format?.toEvent(found.payload, ORIGIN) ?? found,
  );

test("a new provider's secrets are masked in its events and objects, and so are the others'", () => {
  const voucher = (pin, code, note) => ({
    schema: "acme",
    kind: "voucher",
    pin,
    code,
    note,
    bank: { code: "1" },
  });
  const sent = voucher("1", "2", "sk_test_demo");
  const masked = voucher(MASK, MASK, MASK);
  expect(imported("object", JSON.stringify(sent))[0].payload).toEqual(masked);
  expect(PROVIDERS.at(-1).objects.toObject(sent).payload).toEqual(masked);
});

test("its keys and links are masked in another provider's payload, and in what people write", () => {
  const note = "acmekey-demo at https://pay.acme.example/1";
  const event = formatOf("stripe-v1").toEvent({ id: "evt_1", type: "a.b", created: 1, note }, ORIGIN);
  expect([event.payload.note, maskSecrets(note)]).toEqual([`${MASK} at ${MASK}`, `${MASK} at ${MASK}`]);
});

test("the browser refuses its keys and follows its links, from rules sent as JSON", () => {
  const shapes = {
    idLabels: PROVIDERS.at(-1).objects.idLabels,
    textRules: JSON.parse(JSON.stringify(RULES.text)),
  };
  expect(destinationOf("AcmeKey-demo", shapes)).toEqual({ refused: "secret" });
  expect(destinationOf("https://app.acme.example/shop_1/log/note_1", shapes)).toMatchObject({
    path: "/events/note_1",
    unsettled: { viewedAs: "shop_1" },
  });
});

test("search, views, the filter, import and the API's description take it in", () => {
  expect([...searchTerms({ ticket: "T-1", other: "T-2" })]).toEqual(["t-1"]);
  expect(builtInViews({ sources: [{ name: "acme" }] })).toEqual([
    { id: null, name: "Refunds", page: "events", query: "type=money.returned" },
  ]);
  const hides = (source) => hidesRepeats(parseFilter(new URLSearchParams({ source }), 0));
  expect([hides("acme,acme-brief"), hides("acme-brief")]).toEqual([true, false]);
  const otherLines = new OtherLines(() => {});
  otherLines.add({ bytes: Buffer.from("acme listening on 4000") });
  expect(otherLines.fromTool).toBe(true);
  expect(PARAMETERS.source).toContain("acme-brief");
});

/** The lines of source files that fit, comments apart. */
function codeLines(folders, pattern) {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
    .flatMap((path) =>
      readFileSync(path, "utf8")
        .split("\n")
        .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line) && pattern.test(line))
        .map((line) => `${path}: ${line.trim()}`),
    );
}

test("no code outside a provider's folder names the provider, its ids or its keys", () => {
  const { eventIdStarts, accountIdStarts, customerIdStarts, keys } = RULES.text;
  const starts = [
    ...eventIdStarts,
    ...accountIdStarts,
    ...customerIdStarts,
    ...keys.flatMap((key) => key.starts),
  ];
  const facts = new RegExp(
    [...PROVIDERS.map(({ name }) => name), ...starts.map((start) => `\\b${start}`)].join("|"),
    "i",
  );
  const folders = ["model", "archive", "live", "reader", "objects", "team", "server/http", "providers/http"];
  // Meter errors are a feature of one provider, and say so.
  const isAboutMeters = (line) => /^lib\/(model\/meter-errors\/|team\/alerts\/alert-text)/.test(line);
  expect(
    codeLines(
      folders.map((name) => `lib/${name}`),
      facts,
    ).filter((line) => !isAboutMeters(line)),
  ).toEqual([]);
});

test("the server reads a request's filter only with the providers' rules", () => {
  expect(
    codeLines(["app", "lib/server"], /\bparseFilter\((?!.*RULES\.text|new URLSearchParams\(\))/),
  ).toEqual([]);
});
