import { expect, test } from "vitest";
import { appliedView } from "./applied-view";
import { testWording, withColumn, withTest } from "./field-text";
import { filterQuery, listQuery, zoneOf } from "./view-params";

const address = (query) => new URLSearchParams(query);

test.each([
  ["last4:0042", "Last 4 digits", "0042"],
  ["Amount>100", "Amount", "over 100"],
  ["reason!:expired_card", "Reason", "is not expired card"],
  ["due<2026-12-24", "Due", "before Dec 24, 2026"],
])("%s reads as plain words", (where, label, text) => {
  expect(testWording(where, "UTC")).toEqual({ label, text });
});

test("leaving a value out replaces keeping it, and columns stay in order", () => {
  const params = address("where=brand:visa&where=last4:4242&columns=Reason,due");
  expect(withTest(params, "brand", "!:", "visa")).toEqual({ where: ["last4:4242", "brand!:visa"] });
  expect(withColumn(params, "last4", true)).toEqual({ columns: ["reason,due,last4"] });
  expect(withColumn(address("columns=due"), "due", false)).toEqual({ columns: [] });
  expect(listQuery(params).get("columns")).toBe("Reason,due");
});

test("a deadline in a link means the same to everyone", () => {
  expect(zoneOf(address("where=due:2026-12-24"), "Asia/Tokyo")).toBe("UTC");
  expect(filterQuery(address("where=due:2026-12-24&tz=Asia/Tokyo")).get("tz")).toBe("Asia/Tokyo");
});

test("a view has one chip while the address holds all of it, and no wider", () => {
  const view = (name, query) => ({ id: null, name, page: "events", query });
  const views = [
    view("Open", "latest=true&where=concern:past_due&columns=plan"),
    view("Two", "type=a.b&type=c.d"),
  ];
  expect(
    appliedView(address("where=brand:visa&latest=true&where=concern:past_due&columns=plan,due"), views),
  ).toMatchObject({
    name: "Open",
    removal: { latest: [], where: ["brand:visa"], columns: ["due"] },
  });
  expect(["type=a.b", "type=a.b,c.d,e.f"].map((query) => appliedView(address(query), views))).toEqual([
    null,
    null,
  ]);
});
