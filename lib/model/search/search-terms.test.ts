import { expect, test } from "vitest";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { RULES, searchTerms } from "@/lib/providers/registry";
import { hasWords, parseQuery } from "./search-words";

const terms = searchTerms({
  id: "evt_1",
  type: "invoice.paid",
  request: { id: "req_9", idempotency_key: "checkout-77" },
  data: {
    object: {
      customer: "cus_ada",
      latest_charge: "ch_3Kx",
      status: "past_due",
      number: "8F2-0042",
      external_order_num: "ORDER11",
      description: "Refund for Café order #1234, thanks.",
      billing_details: { name: "Jean-Luc O’Neil-Müller", email: "Ada+shop@Example.com" },
      shipping: { name: "鈴木一郎" },
      customer_family_name: "佐藤",
      customer_given_name: "花子",
      metadata: { tier: "Team plan", seat: 42, token: MASK },
      client_secret: MASK,
      amount: 4900,
      payment_details: { receipt: "78539304517", confirmation_code: "0209" },
      stores: { lawson: { payment_code: "123456", confirmation_number: "11122233344" } },
    },
    previous_attributes: { email: "old@example.org" },
    sample_errors: [
      {
        error_message: "No 'cus_Gone1' matching event_name api.request.",
        request: { identifier: "cb44-6880" },
      },
    ],
  },
});
const finds = (query) => hasWords(terms, parseQuery(query, RULES.text));

test.each([
  "evt_1",
  "req_9",
  "checkout-77",
  "CUS_ADA",
  "ch_3kx",
  "8f2-0042",
  "ＯＲＤＥＲ１１",
  "#1234 café",
  "cafe\u0301",
  "jean",
  "müller",
  "jean-luc o'neil",
  "ada+shop@example.com.",
  "old@example.org",
  "ada*",
  "8F2-*",
  "team 42",
  "佐藤\u3000花子",
  "佐藤花子",
  "鈴木",
  "cus_Gone1",
  "api.request",
  "cb44-6880",
  "７８５３９３０４５１７ 0209",
  "123456 11122233344",
])("%s finds the event", (query) => {
  expect(finds(query)).toBe(true);
});

test.each(["ORDER1", "cus_ad", "shop@example.com", "8f2", "team absent", "4900", "past_due", "status", MASK])(
  "%s does not, since words are whole, all needed, and taken from searchable values",
  (query) => {
    expect(finds(query)).toBe(false);
  },
);
