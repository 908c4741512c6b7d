import { describe, expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { destinationOf, textToSuggestFor } from "@/lib/model/search/destination";
import { RULES } from "@/lib/providers/registry";
import { adviseOnNoMatches } from "./no-matches-advice";
import { settleDestination } from "./settle-destination";
import { suggestionsFor } from "./suggestions";

const SHAPES = { idLabels: { evt: "Event", cus: "Customer" }, textRules: RULES.text };
const daysAgo = (days) => Date.now() - days * 86_400_000;
const stripe = (days, type, object) => ["stripe-v1", v1Event({ type, createdMs: daysAgo(days), object })];
const customer = (days, id, name, email) =>
  stripe(days, "customer.updated", { id, object: "customer", name, email });
const attempt = (days, suffix) => {
  const data = { id: `pay${days}`, resource: "payment", amount: 6600, total: 6600, currency: "JPY" };
  const named = {
    customer_family_name: "佐藤",
    customer_given_name: "花子",
    payment_details: { email: "hanako@example.jp" },
  };
  return [
    "komoju",
    komojuEvent({
      createdMs: daysAgo(days),
      data: { ...data, ...named, external_order_num: `WC-61307-${suffix}` },
    }),
  ];
};
const EVENTS = [
  ...Array.from({ length: 130 }, () => customer(1, "cus_Busy1", "Anna Müller", "anna@example.com")),
  customer(5, "cus_Quiet1", "Anna Müller", "a.m+shop@example.org"),
  customer(20, "cus_Old1", "Otto Mulder", "otto@example.com"),
  stripe(2, "invoice.paid", {
    id: "in_1",
    object: "invoice",
    number: "QX7-0001",
    customer: "cus_Quiet1",
    amount_paid: 4900,
    currency: "usd",
  }),
  attempt(3, "A1B2C3"),
  attempt(4, "D4E5F6"),
];

async function filled(dialect) {
  const desk = await archiveDesk(dialect);
  for (const [source, payload] of EVENTS) desk.provider.add(source, [payload]);
  await desk.store.add(
    EVENTS.map(([source, payload]) => deskEvent(source, payload)),
    { fetched: false, order: "oldest-first" },
  );
  await markBackfilled(desk);
  return desk;
}

describe.each(DIALECTS)("%s", (dialect) => {
  async function suggester(keepsFromMs = 0) {
    const { db } = await filled(dialect);
    return async (q) => {
      const { data, nearSpellings } = await suggestionsFor({ archive: { store: { db, keepsFromMs } } }, q);
      const lines = data.map(({ title, customer, amount }) =>
        [title, amount?.text ?? customer.email].join(" "),
      );
      return nearSpellings ? ["near", ...lines] : lines;
    };
  }
  const ANNAS = ["Anna Müller anna@example.com", "Anna Müller a.m+shop@example.org"];

  test("suggests people by any word of their name or their email, and a busy one hides no namesake", async () => {
    const lines = await suggester();
    for (const q of ["ann", "MULL", "müller an"]) expect(await lines(q)).toEqual(ANNAS);
    expect(await lines("a.m+")).toEqual([ANNAS[1]]);
    expect(await lines("佐藤")).toEqual([expect.stringMatching(/^佐藤.*hanako@example.jp$/)]);
    expect(await lines("an")).toEqual([]);
  });

  test("suggests an order once for all its attempts, and an invoice as it is printed", async () => {
    const lines = await suggester();
    expect(await lines("#613")).toEqual(["61307 ¥6,600"]);
    expect(await lines("qx7")).toEqual(["QX7-0001 $49.00"]);
  });

  test("offers near spellings only when nothing starts so", async () => {
    const lines = await suggester();
    for (const q of ["Nuller", "Anan Miller"]) expect(await lines(q)).toEqual(["near", ...ANNAS]);
    for (const q of ["nana@example.com", "anna@exampel.com"])
      expect(await lines(q)).toEqual(["near", ANNAS[0]]);
    expect(await lines("Zebedee")).toEqual([]);
  });

  test("suggests nothing that is past the retention", async () => {
    const lines = await suggester(daysAgo(2.5));
    for (const q of ["otto", "otto@", "Otta", "613"]) expect(await lines(q)).toEqual([]);
    expect(await lines("qx7")).toHaveLength(1);
  });

  test("names the word or filter that emptied a list, on either reader", async () => {
    const desk = await filled(dialect);
    for (const reader of [desk.reader, desk.live]) {
      const advice = (query) => adviseOnNoMatches(reader, new URLSearchParams(query));
      expect(await advice("q=Otto Mudler")).toEqual({
        unknownWords: [{ word: "mudler", spellings: [{ word: "mulder", q: "otto mulder" }] }],
        causes: [{ name: "q", value: "mudler", changes: { q: ["otto"] } }],
        complete: true,
      });
      const { causes } = await advice("q=otto&from=7d&source=stripe-v1");
      expect(causes.map(({ changes }) => changes)).toEqual([{ q: [] }, { from: [] }]);
    }
  });
});

test("live, advice asks at most six times and says that it stopped", async () => {
  let reads = 0;
  const read = async () => (reads++, { data: [], nextCursor: null, warnings: [], servedBy: "live" });
  const { complete } = await adviseOnNoMatches({ read }, new URLSearchParams("q=a b c d e f g h&type=x"));
  expect([reads, complete]).toEqual([6, false]);
});

test("with the archive off there is only a note, and a secret is refused", async () => {
  expect(await suggestionsFor({ archive: null }, "anna")).toMatchObject({
    data: [],
    note: expect.stringContaining("archive"),
  });
  await expect(suggestionsFor({ archive: null }, "sk_test_abc")).rejects.toThrow("secret");
});

test("the box asks for no suggestions for an id, a link, a sentence or the start of a key", () => {
  const unasked = [
    "an",
    "cus_Ada1",
    "https://example.com/a",
    "see ada@example.com",
    "sk_test_a",
    "sk_abc",
    "whsec_",
  ];
  expect(unasked.filter((text) => textToSuggestFor(text, SHAPES))).toEqual([]);
  const asked = ["ann", "Anna M", "Ada@example.com", "#613", "佐藤"];
  expect(asked.map((text) => textToSuggestFor(text, SHAPES))).toEqual(asked);
});

test("an email whose plus arrived as a space opens its own timeline", async () => {
  const { reader, accounts } = await filled("sqlite");
  const pathOf = (q) => settleDestination({ events: reader, accounts }, destinationOf(q, SHAPES));
  expect(await pathOf("a.m shop@example.org")).toBe("/objects/a.m%2Bshop%40example.org");
  expect(await pathOf("nobody anna@example.com")).toBe("/go?unsure=nobody%2Banna%40example.com");
  expect(await pathOf("Anna Müller anna@example.com")).toBe("/objects/anna%40example.com");
  expect(await pathOf("from anna@example.com")).toBe("/objects/anna%40example.com");
});

test("a line of stripe listen opens the event that it names", () => {
  const received = "2026-03-02 10:00:01   --> charge.refunded [evt_1Listen]";
  const posted = "2026-03-02 10:00:01  <--  [500] POST http://localhost:3000/events [evt_1Listen]";
  const failed =
    '2026-03-02 10:00:01   [ERROR] Failed to POST: Post "http://localhost:3000/hook": dial tcp 127.0.0.1:3000: connect: connection refused';
  const paths = [received, posted, `${received}\n${failed}`].map((line) => destinationOf(line, SHAPES).path);
  expect(paths).toEqual(Array(3).fill("/events/evt_1Listen"));
  expect(destinationOf(failed, SHAPES).path ?? "").not.toContain("/events/");
});
