import { expect, test } from "vitest";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { PROVIDERS } from "@/lib/providers/registry";

const stripeObjects = PROVIDERS.find(({ name }) => name === "stripe").objects;

test.each([
  ["cus_1", null, ["/v1/customers/cus_1"]],
  ["sub_sched_1", null, ["/v1/subscription_schedules/sub_sched_1"]],
  ["acct_1", null, ["/v1/accounts/acct_1", "/v2/core/accounts/acct_1"]],
  ["acct_1", "v2.core.account", ["/v2/core/accounts/acct_1"]],
  ["SUMMER", "coupon", ["/v1/coupons/SUMMER"]],
  ["obp_1", "treasury.outbound_payment", ["/v1/treasury/outbound_payments/obp_1"]],
  ["cus_1", "../secrets", ["/v1/customers/cus_1"]],
  ["cus_1/../x", "customer", []],
  ["card_1", null, []],
  ["4xk2", "customer", []],
])("looks for %s (%s) at %j", (id, type, paths) => {
  expect(stripeObjects.locate(id, type).map(({ path }) => path)).toEqual(paths);
});

test("describes an object as it is now, without its secrets or a reference to itself", () => {
  const payment = { id: "pi_1", object: "payment_intent", status: "succeeded", customer: "cus_1" };
  const detail = stripeObjects.toObject(
    { ...payment, amount: 4900, currency: "usd", client_secret: "demo" },
    { id: "pi_1", type: "payment_intent" },
    { account: "stripe", mode: "live", context: "acct_2" },
  );
  expect(detail).toMatchObject({
    label: "Payment",
    status: "succeeded",
    livemode: true,
    amount: { text: "$49.00" },
    payload: { client_secret: MASK },
    references: [{ id: "cus_1" }],
    dashboardUrl: "https://dashboard.stripe.com/acct_2/payments/pi_1",
  });
});
