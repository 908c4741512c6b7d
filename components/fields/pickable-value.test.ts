import { expect, test } from "vitest";
import { payloadValue } from "./pickable-value";

test("a payload's value is named by its path, unless it is masked", () => {
  expect(payloadValue(["data", "object", "lines", 0, "amount"], 5)).toEqual({
    field: "data.object.lines.amount",
    value: "5",
  });
  expect(payloadValue(["data", "object", "metadata", "Shop"], "a")).toEqual({
    field: "metadata.shop",
    value: "a",
  });
  expect([payloadValue(["data", "secret"], "[masked]"), payloadValue(["id"], "evt_1")]).toEqual([null, null]);
});
