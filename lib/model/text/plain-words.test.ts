import { expect, test } from "vitest";
import { humanize, plural } from "./plain-words";

test.each([
  ["checkout.session", "Checkout session"],
  ["tax_id", "Tax ID"],
  ["account[identity].updated", "Account identity updated"],
  ["constructor", "Constructor"],
])("reads %s as %s", (name, words) => {
  expect(humanize(name)).toBe(words);
});

test("counts in the singular and the plural, with thousands parted", () => {
  expect([0, 1, 4812].map((count) => plural(count, "event"))).toEqual([
    "0 events",
    "1 event",
    "4,812 events",
  ]);
  expect(plural(2, "match", "matches")).toBe("2 matches");
});
