import { expect, test } from "vitest";
import { needsAccount, openEventOf } from "./open-event";

const rows = [
  { id: "evt_1", account: "stripe", context: "acct_shop" },
  { id: "evt_1", account: "stripe", context: null },
  { id: "evt_1", account: "stripe-eu", context: null },
];

test.each([
  ["event=evt_1", 0],
  ["event=evt_1&event_account=stripe&event_context=acct_shop", 0],
  ["event=evt_1&event_account=stripe", 1],
  ["event=evt_1&event_account=stripe-eu", 2],
  ["event=evt_1&event_account=stripe-jp", -1],
])("of rows with one id, %s opens row %i", (query, index) => {
  expect(openEventOf(new URLSearchParams(query), rows).row).toBe(rows[index]);
});

test("a link names the account only where the id may not be enough", () => {
  const accounts = [
    { name: "stripe", providerLabel: "Stripe" },
    { name: "stripe-eu", providerLabel: "Stripe" },
    { name: "komoju", providerLabel: "KOMOJU" },
  ];
  expect(needsAccount({ account: "stripe-eu" }, { accounts })).toBe(true);
  expect(needsAccount({ account: "komoju" }, { accounts })).toBe(false);
  expect(needsAccount({ account: "komoju", context: "acct_shop" }, { accounts })).toBe(true);
});
