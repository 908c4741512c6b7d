import fc from "fast-check";
import { expect, test } from "vitest";
import { QUOTED_EVENTS, QUOTED_SEARCHES } from "@/e2e/support/quoted-events";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { formatOf, RULES, searchTerms } from "@/lib/providers/registry";
import { readingsOf } from "./query-readings";
import { hasWords, parseQuery, toWords } from "./search-words";

const read = (source, payload) =>
  formatOf(source).toEvent(payload, { account: "a", mode: "test", context: null });
const finds = ({ payload, row }, q) =>
  readingsOf(q, RULES.text).some((reading) => hasWords(searchTerms(payload, row), reading));
const events = QUOTED_EVENTS.map(([source, payload]) => read(source, payload));

test.each(QUOTED_SEARCHES)("%s finds exactly: %s", (q, names) => {
  expect(
    events
      .filter((event) => finds(event, q))
      .map(({ row }) => row.id.replace("evt_", ""))
      .join(" "),
  ).toBe(names);
});

test("an email keeps its accents, and a payload's own words hold nothing looser", () => {
  const billing_details = { name: "José", email: "josé@example.com", phone: "4155550100" };
  const event = read("stripe-v1", v1Event({ object: { id: "ch_1", object: "charge", billing_details } }));
  expect(["josé@example.com", "josé*", "jose", "jose@example.com"].map((q) => finds(event, q))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect([...searchTerms(event.payload)].filter((term) => /jos|415/.test(term))).toEqual([
    "josé",
    "josé@example.com",
  ]);
});

test("whatever the payload's own words found is still found", () => {
  const piece = fc.constantFrom(
    ..."0 12 345 6789 49.50 3,180 usd kr é ü ß が 한 ab $ ¥ € + - . , @ ( ) '".split(" "),
    " ",
    " ",
    " ",
  );
  const text = fc.array(piece, { minLength: 1, maxLength: 14 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(text, fc.nat(), fc.boolean(), (description, from, star) => {
      const q =
        description
          .split(" ")
          .slice(from % 3)
          .join(" ") + (star ? "*" : "");
      fc.pre(toWords(q).length > 0);
      const event = read("komoju", komojuEvent({ data: { id: "p1", resource: "payment", description } }));
      fc.pre(hasWords(searchTerms(event.payload), parseQuery(q, RULES.text)));
      expect(finds(event, q)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("a query of twenty numbers has a bounded number of readings", () => {
  const q = Array.from({ length: 20 }, (_, n) => 1_000_000 + n).join(" ");
  expect(readingsOf(q, RULES.text).length).toBeLessThanOrEqual(25);
});
