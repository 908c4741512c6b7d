import { expect, test } from "vitest";
import { pinnedQuery, viewPath } from "./view-link";

const NOW_MS = Date.parse("2027-03-10T16:00:00Z");
const ANN = { id: "u1", name: "Ann", role: "member" };
const [NOW, tz] = ["2027-03-10T16:00:00.000Z", "Asia/Tokyo"];

test.each([
  ["from=today&type=a.*", { from: "2027-03-10T15:00:00.000Z", to: NOW, type: "a.*", tz }],
  [
    "created[gt]=2h&created[lte]=1h",
    { from: "2027-03-10T14:00:00.001Z", to: "2027-03-10T15:00:00.001Z", tz },
  ],
  ["assignee=me&problem=p", { assignee: "u1", problem: "p", to: NOW, tz }],
  ["from=2028-01-01T00:00Z", { from: "2028-01-01T00:00:00.000Z", to: "2028-01-01T00:00:00.000Z", tz }],
  ["from=soon", { from: "soon", tz }],
])("a copied link pins %s", (query, expected) => {
  expect(Object.fromEntries(pinnedQuery(new URLSearchParams(query), tz, ANN, NOW_MS))).toEqual(expected);
});

test("a view opens in the viewer's zone unless it has its own", () => {
  const path = (query) => viewPath({ page: "events", query }, tz);
  expect(path("from=today")).toBe("/events?from=today&tz=Asia%2FTokyo");
  expect(path("from=2027-01-01&tz=UTC")).toBe("/events?from=2027-01-01&tz=UTC");
});
