import { expect, test } from "vitest";
import { startForTest } from "./test-provider";

const DAY = 86_400;

async function withUsage() {
  const started = await startForTest();
  started.demo.putObject("/v1/billing/meters/mtr_A", { id: "mtr_A" });
  started.demo.putObject("/v1/customers/cus_A", { id: "cus_A", email: "Ada@example.com" });
  started.demo.addUsage(
    [0, 60, DAY, 3 * DAY, 4 * DAY].map((timestamp) => ({
      meter: "mtr_A",
      customer: "cus_A",
      timestamp,
      value: 5,
    })),
  );
  return started;
}

test("the official SDK pages through usage by day, up to an exclusive end", async () => {
  const { stripe } = await withUsage();
  const range = { customer: "cus_A", start_time: 0, end_time: 4 * DAY, limit: 2 };
  const values = async (query: object) =>
    (
      await stripe.billing.meters
        .listEventSummaries("mtr_A", { ...range, ...query })
        .autoPagingToArray({ limit: 10 })
    ).map((row) => row.aggregated_value);
  expect(await values({ value_grouping_window: "day" })).toEqual([5, 5, 10]);
  expect(await values({})).toEqual([20]);
});

test.each([
  ["start_time=0&end_time=60", "customer"],
  ["customer=cus_A&end_time=60", "start_time"],
  ["customer=cus_A&start_time=0&end_time=61", "end_time"],
  ["customer=cus_A&start_time=60&end_time=3600&value_grouping_window=hour", "start_time"],
  ["customer=cus_A&start_time=0&end_time=3600&value_grouping_window=day", "end_time"],
])("usage for %s is refused, naming %s", async (query, param) => {
  const { get } = await withUsage();
  expect(await get(`/v1/billing/meters/mtr_A/event_summaries?${query}`)).toMatchObject({
    status: 400,
    body: { error: { param } },
  });
});

test("customers are found only by their exact email", async () => {
  const { list } = await withUsage();
  expect(await list("/v1/customers?email=Ada@example.com")).toEqual(["cus_A"]);
  expect(await list("/v1/customers?email=ada@example.com")).toEqual([]);
});

test("a v2 account has only the parts that are asked for", async () => {
  const { demo, stripe } = await startForTest();
  const parts = { identity: { country: "US" }, configuration: { recipient: { applied: true } } };
  demo.putObject("/v2/core/accounts/acct_A", { id: "acct_A", defaults: {}, ...parts });
  expect(await stripe.v2.core.accounts.retrieve("acct_A")).toMatchObject({
    identity: null,
    configuration: null,
  });
  expect(
    await stripe.v2.core.accounts.retrieve("acct_A", { include: ["identity", "configuration.recipient"] }),
  ).toMatchObject({ ...parts, defaults: null });
});
