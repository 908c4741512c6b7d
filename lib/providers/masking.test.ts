import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactNumber, type Json, type JsonObject, parseJson, stringifyJson } from "@/lib/model/json";
import { payloadMasker } from "@/lib/model/masking/mask-payload";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { RULES } from "./registry";

const mask = payloadMasker(RULES.fields, RULES.text);

const SECRET = "pi_1_secret_demo";

test("masks credentials by key, and leaves what is not set as it is", () => {
  const payload = {
    client_secret: "a",
    list: [{ Password: 1234 }],
    cvc: "123",
    secret: null,
    receipt_url: "",
  };
  expect(mask(payload)).toEqual({ ...payload, client_secret: MASK, list: [{ Password: MASK }], cvc: MASK });
});

test.each([
  ["sk_test_demo", MASK],
  ["rotate rk_live_demo, then whsec_demo.", `rotate ${MASK}, then ${MASK}.`],
  ["src_client_secret_demo", MASK],
  ["rkcs_test_demo", MASK],
  ["sk_org_demo", MASK],
  [`oak_${"aB3".repeat(8)}`, MASK],
  [`newkind_1_secret_${"aB3".repeat(8)}`, MASK],
  [String.raw`{"log":"key:\nsk_test_demo"}`, String.raw`{"log":"key:\n${MASK}"}`],
  [`https://shop.example/done?s=${SECRET}&ok=1`, `https://shop.example/done?s=${MASK}&ok=1`],
  [
    `/go?to=%2Fdone%3Fclient_secret%3D${SECRET}%26ok%3D1`,
    `/go?to=%2Fdone%3Fclient_secret%3D${MASK}%26ok%3D1`,
  ],
  ["x%253Dpi%5F1%5Fsecret%5Fdemo", `x%253D${MASK}`],
  ["https://shop.example/hook?token=demo&v=2", `https://shop.example/hook?token=${MASK}&v=2`],
  ["https://ada:demo@shop.example/hook", `https://ada:${MASK}@shop.example/hook`],
  ["Pay at https://invoice.stripe.com/i/demo today", `Pay at ${MASK} today`],
  ["next=https%3A%2F%2Fkomoju.com%2Fsessions%2Fdemo", `next=${MASK}`],
])("masks the secret in %s", (note, masked) => {
  expect(mask({ metadata: { note } })).toEqual({ metadata: { note: masked } });
});

test("returns the very same payload when it only looks secret", () => {
  const payload = {
    type: "payment.authorized",
    event_name: "llm_tokens",
    metadata: {
      a: "task_live_x",
      b: "risk_test_2026",
      c: "my_secret_santa",
      d: "oak_table_2026",
      llm_tokens: 5,
    },
    related_object: { type: "checkout.session", url: "/v1/checkout/sessions/cs_1" },
    invoice: { object: "invoice", number: "A-1", total: new ExactNumber("1.50") },
    session: { object: "checkout.session", success_url: "https://shop.example", metadata: { url: "/cart" } },
  };
  expect(mask(payload)).toBe(payload);
});

test("masks a card's number in its previous attributes, but not an invoice's", () => {
  const event = (object: string, now: string, before: string) => ({
    data: { previous_attributes: { number: before }, object: { object, number: now } },
  });
  expect(mask(event("issuing.card", "2", "1"))).toEqual(event("issuing.card", MASK, MASK));
  expect(mask(event("invoice", "2", "1"))).toEqual(event("invoice", "2", "1"));
});

test.each<(link: string) => JsonObject>([
  (url) => ({ object: "checkout.session", url, after_expiration: { recovery: { url } } }),
  (url) => ({
    related_object: { type: "file_link", url: "/v1/x" },
    changes: { before: { url }, after: { url } },
  }),
  (url) => ({ next_action: { type: "redirect_to_url", redirect_to_url: { url, return_url: "/done" } } }),
  (url) => ({ next_action: { pix_display_qr_code: { data: url, image_url_png: url, expires_at: 5 } } }),
  (url) => ({ session_url: url, payment_details: { instructions_url: url, redirect_url: url } }),
  (pdf) => ({ object: "credit_note", pdf }),
])("masks links that grant access, on any host (%#)", (withLink) => {
  expect(mask(withLink("https://pay.shop.example/demo"))).toEqual(withLink(MASK));
});

test("masks under a key named __proto__, and at any depth that it does not refuse", () => {
  expect(stringifyJson(mask(parseJson(`{"__proto__":{"secret":"a"}}`) as JsonObject))).toContain(MASK);
  let deep: Json = SECRET;
  for (let level = 0; level < 499; level++) deep = [deep];
  expect(stringifyJson(mask({ deep }))).toBe(stringifyJson({ deep }).replace(SECRET, MASK));
  for (let level = 0; level < 50_000; level++) deep = [deep];
  expect(() => mask({ deep })).toThrow("nested more than 500 levels");
});

test("masks once and for all, without touching the original", () => {
  const pieces = [
    SECRET,
    "sk_test_demo",
    "whsec_a/",
    `oak_${"aB3".repeat(7)}`,
    "https://",
    "pay.stripe.com/",
    "?token=",
    "%3D",
    "a:b@",
    ":",
    "@",
    "/",
    "&",
    " ",
    "x",
    MASK,
  ];
  const text = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  const key = fc.oneof(
    text,
    fc.constantFrom("url", "object", "metadata", "next_action", "previous_attributes", "redirect", "secret"),
  );
  const { json } = fc.letrec((self) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      text,
      fc.constantFrom("source", "checkout.session", 1, null),
      fc.array(self("json"), { maxLength: 3 }),
      fc.dictionary(key, self("json"), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(text, json, (note, other) => {
      const payload = { note: `${note} ${SECRET}`, other: other as Json };
      const original = stringifyJson(payload);
      const masked = mask(payload);
      expect(masked.note).not.toContain(` ${SECRET}`);
      expect(mask(masked)).toBe(masked);
      expect(stringifyJson(payload)).toBe(original);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

/** An object with only this field, in each place where an event can hold one. */
function everywhere(kind: string, path: string, value: string): JsonObject[] {
  const fields = path.split(".").reduceRight<Json>((inner, key) => ({ [key]: inner }), value) as JsonObject;
  return [
    { data: { object: { object: kind, ...fields }, previous_attributes: fields } },
    { related_object: { type: kind }, changes: { before: fields, after: fields } },
  ];
}

test.each([
  ["three_d_secure.authentication", "challenge_url"],
  ["three_d_secure.authentication", "outcome_details.cryptogram"],
  ["charge", "payment_method_details.card_present.receipt.application_cryptogram"],
  ["mandate", "payment_method_details.sepa_debit.url"],
  ["mandate", "payment_method_details.bacs_debit.url"],
  ["mandate", "payment_method_details.au_becs_debit.url"],
  ["source", "sepa_debit.mandate_url"],
  ["source", "redirect.url"],
  ["source", "wechat.qr_code_url"],
  ["payment_intent", "next_action.boleto_display_details.pdf"],
  ["v2.money_management.transaction", "regulatory_receipt.url"],
  ["payment", "payment_details.instructions_url"],
  ["payment", "payment_details.payment_url"],
  ["payment", "payment_details.verification_value"],
])("masks a %s's %s, now and in its changes", (kind, path) => {
  expect(everywhere(kind, path, "https://bank.example/x").map(mask)).toEqual(everywhere(kind, path, MASK));
});

test.each([
  ["checkout.session", "branding_settings.logo.url", "https://shop.example/logo.png"],
  ["checkout.session", "branding_settings.icon.url", "https://files.stripe.com/links/icon"],
  ["payment_link", "after_completion.redirect.url", "https://shop.example/thanks"],
  ["source", "redirect.return_url", "https://shop.example/thanks"],
  ["payment", "payment_details.account_number", "1234567"],
])("leaves a %s's %s readable", (kind, path, value) => {
  for (const payload of everywhere(kind, path, value)) expect(mask(payload)).toBe(payload);
});

test("a key in a logo's link is still masked", () => {
  const withKey = (key) =>
    everywhere("checkout.session", "branding_settings.logo.url", `https://a.example/${key}`);
  expect(withKey("sk_test_demo").map(mask)).toEqual(withKey(MASK));
});

test("a secret pasted as a metadata key is masked too", () => {
  expect(mask({ metadata: { tier: "a", sk_live_oops: "b" } })).toEqual({
    metadata: { tier: "a", "[masked] 2": "b" },
  });
});
