import { expect, test } from "vitest";
import { problemWith, toChips } from "./filter-text";

const CATALOG = {
  demo: false,
  accounts: [],
  sources: [{ name: "komoju", label: "KOMOJU", supportsContext: false, tracksDelivery: false }],
};
const chips = (query: string) => toChips(new URLSearchParams(query), "Asia/Tokyo", CATALOG);

test.each([
  ["source=ＫＯＭＯＪＵ", "Source KOMOJU", false],
  ["from=24h", "Time Last 24 hours", false],
  ["to=3h", "Before 3h ago", false],
  ["created[gt]=2026-11-30T15:00Z", "After Dec 1, 2026, 00:00:00 UTC+9", false],
  ["from=soon", "From soon", true],
  ["source=paypal", "Source paypal", true],
  ["tz=Mars", "Time zone Mars", true],
])("?%s has the chip %s", (query, wording, invalid) => {
  expect(chips(query).map((chip) => [`${chip.label} ${chip.text}`, chip.invalid])).toEqual([
    [wording, invalid],
  ]);
});

test("removing one value of a list leaves the others", () => {
  expect(chips("type=a.b,c.*&type=d")[1]?.removal).toEqual({ type: ["a.b", "d"] });
});

test("words a problem with the labels on screen", () => {
  expect(problemWith({ from: ["2026-12-02"], to: ["2026-12-01"] }, "UTC")).toMatch(
    /^From is later than Before,/,
  );
  expect(problemWith({ object_id: ["a/b"] }, "UTC")).toMatch(/^Object ID cannot be "a\/b"/);
});
