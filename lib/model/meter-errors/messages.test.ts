import fc from "fast-check";
import { expect, test } from "vitest";
import { closestMeter } from "@/lib/model/meter-errors/counting/closest-meter";
import { customerIdsIn, messagePattern, unknownEventName } from "./messages";
import { parseProblemId, problemId } from "./problem-id";

test.each([
  ["No such customer: 'cus_R8vYd2Hq'.", "No such customer: '<id>'."],
  ["Unknown cus_ada on mtr_test_61RCjiqd", "Unknown <id> on <id>"],
  ["Price price_1QxT7bK2mPz9Lw is gone", "Price <id> is gone"],
  ["Event CB447754-6880-45c2-8f2f-ef19b6ce81e9 failed", "Event <uuid> failed"],
  ["Timestamp 1797659527000 is after 1797659527.", "Timestamp <time> is after <time>."],
  ["At 2026-12-19T05:52:07.120Z or 2026-12-19 05:52:07 UTC.", "At <time> or <time>."],
])("%s has the pattern %s", (message, pattern) => {
  expect(messagePattern(message)).toBe(pattern);
});

test.each([
  "Customer mapping key stripe_customer_id not found in payload.",
  "Keys cus_id, tier_2, region_v2 and org_accountId are missing after 35 days.",
  "No meter was found matching event_name req_count2026.",
])("names are kept in: %s", (message) => {
  expect(messagePattern(message)).toBe(message);
});

test("an event name keeps its dots, and other wording gives no name", () => {
  const name = (text) => unknownEventName(`No meter was found matching event_name ${text}.`);
  expect(["api.requests.v2", "trailing.", "API 呼び出し"].map(name)).toEqual([
    "api.requests.v2",
    "trailing.",
    "API 呼び出し",
  ]);
  expect(unknownEventName("Something else.")).toBeNull();
});

test("customers and accounts in a message are found once each", () => {
  expect(customerIdsIn("cus_A1 (acct_B2), cus_A1, key cus_id")).toEqual(["cus_A1", "acct_B2"]);
});

test.each([
  ["api_request", "api_requests"],
  ["API.Requests", "api_requests"],
  ["prod.llm_tokens.v2", "llm_tokens"],
  ["llm_tokesn", "llm_tokens"],
  ["video_minutes", undefined],
  ["...", undefined],
])("%s suggests %s", (name, meant) => {
  const meters = ["llm_tokens", "api_requests", "seats"].map((eventName) => ({ eventName, active: true }));
  expect(closestMeter(name, meters)?.eventName).toBe(meant);
});

test("a problem's id is fixed for good, safe in a URL, and leads back to its key", () => {
  const key = { account: "stripe-eu", mode: "live", meterId: null, code: "no_meter", context: null };
  expect(problemId(key)).toBe("stripe-eu~live~none~no_meter");
  const text = fc.string({ unit: "binary", minLength: 1 });
  const keys = fc.record(
    {
      account: text,
      mode: fc.constantFrom("live", "test", null),
      meterId: fc.option(text),
      code: text,
      context: fc.option(text),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(keys, (key) => {
      expect(encodeURIComponent(problemId(key))).toBe(problemId(key));
      expect(parseProblemId(problemId(key))).toEqual(key);
    }),
  );
  expect(["stripe~live~none", "stripe~lvie~none~x", ""].map(parseProblemId)).toEqual([null, null, null]);
});
