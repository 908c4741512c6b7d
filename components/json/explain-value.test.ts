import { describe, expect, test } from "vitest";
import { ExactNumber, valueAt, type JsonObject } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { changeSurroundings, explainValue, payloadSurroundings } from "./explain-value";

const currencyDecimals = { JPY: 0, KWD: 3 };
const ZONE = "Asia/Tokyo";
const NEW_YEAR_2026 = 1_767_225_600;

function explain(payload: JsonObject, path: string) {
  const keys = path.split(".");
  return explainValue(
    keys,
    valueAt(payload, ...keys) ?? null,
    payloadSurroundings({ payload, currencyDecimals }, ZONE),
  );
}

describe("amounts", () => {
  test.each<[JsonObject, string, string]>([
    [{ amount: 4900 }, "amount", "$49.00"],
    [{ total: 330, currency: "JPY" }, "total", "¥330"],
    [{ fee: 1500, currency: "kwd" }, "fee", "KWD 1.500"],
    [{ amount: new ExactNumber("9007199254740993") }, "amount", "$90,071,992,547,409.93"],
    [{ lines: [{ amount_due: -250 }] }, "lines.0.amount_due", "-$2.50"],
    [{ plan: { amount: 500, currency: "jpy" } }, "plan.amount", "¥500"],
    [{ unit_amount_decimal: "0.5" }, "unit_amount_decimal", "$0.005"],
    [{ amount: { value: 100, currency: "eur" } }, "amount.value", "€1.00"],
    [{ currency_options: { jpy: { unit_amount: 700 } } }, "currency_options.jpy.unit_amount", "¥700"],
    [{ available: { eur: 700 } }, "available.eur", "€7.00"],
    [{ presentment_amount: 800, presentment_currency: "jpy" }, "presentment_amount", "¥800"],
    [{ conversion: { amount_total: 900, source_currency: "jpy" } }, "conversion.amount_total", "¥900"],
  ])("%o at %s is %s", (fields, path, text) => {
    expect(explain({ currency: "usd", ...fields }, path)).toBe(text);
  });

  test.each<[JsonObject, string]>([
    [{ quantity: 3 }, "quantity"],
    [{ total_count: 3 }, "total_count"],
    [{ application_fee_percent: 3 }, "application_fee_percent"],
    [{ amount: 30, amount_type: "percentage" }, "amount"],
    [{ usage: { value: 3 } }, "usage.value"],
    [{ metadata: { amount: 3 } }, "metadata.amount"],
    [{ customer: { balance: 3, currency: null } }, "customer.balance"],
  ])("%o is not taken for money", (fields, path) => {
    expect(explain({ currency: "usd", ...fields }, path)).toBeNull();
  });

  test("a previous amount is in the object's currency, unless that changed too", () => {
    const object = { amount: 1, currency: "usd" };
    const path = "data.previous_attributes.amount";
    expect(explain({ data: { object, previous_attributes: { amount: 500 } } }, path)).toBe("$5.00");
    expect(explain({ data: { object, previous_attributes: { amount: 500, currency: "jpy" } } }, path)).toBe(
      "¥500",
    );
  });

  test("each side of a change has its own currency", () => {
    const event = {
      payload: { data: { currency: "usd" } },
      objectPointer: "/data",
      changes: [{ path: "currency", before: "jpy", after: "usd" }],
      currencyDecimals,
    };
    expect(explainValue(["amount"], 500, changeSurroundings(event, "before", ZONE))).toBe("¥500");
    expect(explainValue(["amount"], 500, changeSurroundings(event, "after", ZONE))).toBe("$5.00");
  });
});

describe("times", () => {
  test.each(["created", "paid_at", "current_period_end", "due_by", "next_payment_attempt"])(
    "%s is shown in the chosen zone",
    (key) => expect(explain({ [key]: NEW_YEAR_2026 }, key)).toBe("Jan 1, 2026, 09:00:00 UTC+9"),
  );

  test("an ISO time is read with its own offset", () => {
    expect(explain({ any: "2025-12-31T19:00:00.250-05:00" }, "any")).toBe("Jan 1, 2026, 09:00:00 UTC+9");
  });

  test("a payout's arrival is a day, not a moment", () => {
    expect(explain({ arrival_date: NEW_YEAR_2026 }, "arrival_date")).toBe("Jan 1, 2026");
  });

  test.each<[JsonObject, string]>([
    [{ number: NEW_YEAR_2026 }, "number"],
    [{ expires_after: 3600 }, "expires_after"],
    [{ start_date: NEW_YEAR_2026 * 1000 }, "start_date"],
    [{ metadata: { created: NEW_YEAR_2026 } }, "metadata.created"],
    [{ paid_at: "2026-02-30T00:00:00Z" }, "paid_at"],
  ])("%o is not taken for a time", (payload, path) => expect(explain(payload, path)).toBeNull());
});

test("a masked value says who hid it, inside a URL too", () => {
  expect(explain({ url: `https://example.com/?secret=${MASK}` }, "url")).toBe("secret hidden by Eventdesk");
});
