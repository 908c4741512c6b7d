import { expect, test } from "vitest";
import { readSettings } from "./settings";

const LOCAL = { STRIPE_API_BASE: "http://127.0.0.1:9/", KOMOJU_API_BASE: "http://127.0.0.1:9" };

test("with nothing set it listens on loopback and has no account", () => {
  expect(readSettings({ ...LOCAL, STRIPE_SECRET_KEY: " " })).toMatchObject({
    host: "127.0.0.1",
    port: 3000,
    accounts: [],
  });
});

test("a suffix names another account, and pasted spaces and quotes are dropped", () => {
  const { accounts } = readSettings({
    ...LOCAL,
    STRIPE_SECRET_KEY: ' "sk_test_a"\r',
    STRIPE_SECRET_KEY_EU_WEST: "rk_live_b",
    KOMOJU_SECRET_KEY: "sk_c",
  });
  expect(accounts.map(({ name, key, baseUrl }) => [name, key, baseUrl])).toEqual([
    ["stripe", "sk_test_a", "http://127.0.0.1:9"],
    ["stripe-eu-west", "rk_live_b", "http://127.0.0.1:9"],
    ["komoju", "sk_c", "http://127.0.0.1:9"],
  ]);
});

test.each([
  ["PORT", "eighty"],
  ["PORT", "70000"],
  ["EVENTDESK_HOST", "http://0.0.0.0"],
  ["EVENTDESK_URL", "https://desk.example.com/events"],
  ["EVENTDESK_AUTH_SECRET", "hidden"],
  ["BETTER_AUTH_SECRET", "hidden"],
  ["EVENTDESK_LOG_LEVEL", "loud"],
  ["STRIPE_API_BASE", "http://127.0.0.1:9/v1"],
  ["KOMOJU_API_BASE", "http://user:hidden@127.0.0.1:9"],
  ["STRIPE_API_VERSION", "latest"],
  ["STRIPE_SECRET_KEY", "pk_test_hidden"],
  ["STRIPE_SECRET_KEY_EU", "sk_test_hidden more"],
  ["KOMOJU_SECRET_KEY", "sk_test_hidden…é"],
])("a bad %s is refused by name, without quoting a secret", (name, value) => {
  const read = () => readSettings({ ...LOCAL, [name]: value });
  expect(read).toThrow(`The setting ${name} `);
  expect(read).not.toThrow("hidden");
});

test("one key under two names is refused, since every event would show twice", () => {
  expect(() =>
    readSettings({ ...LOCAL, STRIPE_SECRET_KEY: "sk_test_a", STRIPE_SECRET_KEY_EU: "sk_test_a" }),
  ).toThrow("STRIPE_SECRET_KEY_EU repeats STRIPE_SECRET_KEY");
});
