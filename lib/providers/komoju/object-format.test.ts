import { expect, test } from "vitest";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { PROVIDERS } from "@/lib/providers/registry";

const komojuObjects = PROVIDERS.find(({ name }) => name === "komoju").objects;

const paths = (id: string, type: string | null) => komojuObjects.locate(id, type).map(({ path }) => path);

test("tries every kind for an id of unknown kind, payments first", () => {
  expect(paths("4xk2", null)).toHaveLength(7);
  expect(paths("4xk2", null)[0]).toBe("/api/v1/payments/4xk2");
  expect(paths("4xk2", "../secrets")).toEqual(paths("4xk2", null));
});

test("follows a known hint, and has no path for a refund or a foreign id", () => {
  expect(paths("4xk2", "session")).toEqual(["/api/v1/sessions/4xk2"]);
  expect([paths("4xk2", "refund"), paths("cus_1", "customer"), paths("a/b", null)]).toEqual([[], [], []]);
});

test("describes a session without the link that pays it", () => {
  const session = { id: "sess1", resource: "session", status: "pending", customer_id: "cust1" };
  const detail = komojuObjects.toObject(
    { ...session, amount: 500, currency: "JPY", session_url: "https://pay.shop.example/demo" },
    { id: "sess1", type: "session" },
    { account: "komoju", mode: "live", context: null },
  );
  expect(detail).toMatchObject({
    label: "Session",
    status: "pending",
    amount: { text: "¥500" },
    payload: { session_url: MASK },
    references: [{ id: "cust1", type: "customer" }],
  });
});
