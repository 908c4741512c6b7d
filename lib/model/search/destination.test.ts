import fc from "fast-check";
import { expect, test } from "vitest";
import { returnPath } from "@/lib/model/pages/return-path";
import { RULES } from "@/lib/providers/registry";
import { stripeObjects } from "@/lib/providers/stripe/object-format";
import { destinationOf } from "./destination";
import { parseQuery } from "./search-words";

const where = (text) => destinationOf(text, { idLabels: stripeObjects.idLabels, textRules: RULES.text });
const STRIPE = "https://dashboard.stripe.com";
const BARE = "9k2m4p6r8t0v1x3z5b7d9f1h3";
const KEY = "sk_test_demo";

const PATHS = [
  ["evt_1Ab", "/events/evt_1Ab"],
  ["EVT_test_65Ab", "/events/evt_test_65Ab"],
  ["Cus_Ab1", "/objects/cus_Ab1"],
  ["SUB_SCHED_1Ab", "/objects/sub_sched_1Ab"],
  ["req_Ab1", "/events?q=req_Ab1"],
  ["Ada+shop@Example.com", "/objects/ada%2Bshop%40example.com"],
  ["stripe~live~mtr_1A~archived_meter", "/meter-errors/stripe~live~mtr_1A~archived_meter"],
  [`${STRIPE}/acct_1X/test/payments/pi_1Ab`, "/objects/pi_1Ab"],
  [`${STRIPE}/customers/cus_Ab1/balance_transactions?starting_after=cbtxn_1`, "/objects/cus_Ab1"],
  ["dashboard.stripe.com/test/invoices/in_1Ab", "/objects/in_1Ab"],
  [`${STRIPE}/events/evt_1Ab`, "/events/evt_1Ab"],
  [`${STRIPE}/test/logs/req_Ab1?t=17`, "/events?q=req_Ab1"],
  [`${STRIPE}/workbench/logs?a=1&object=req_Ab1`, "/events?q=req_Ab1"],
  [`${STRIPE}/acct_1X/workbench/webhooks/ed_1Ab?event=evt_1Ab`, "/events/evt_1Ab"],
  [`${STRIPE}/connect/accounts/acct_1Y/activity`, "/objects/acct_1Y"],
  [`https://app.komoju.com/merchant/payments/${BARE}`, `/objects/${BARE}`],
  ["http://old.example.com:3000/events?type=a.b&from=24h#top", "/events?type=a.b&from=24h#top"],
  ["/meter-errors?code=no_meter", "/meter-errors?code=no_meter"],
  ["ORDER-1042", "/events?q=ORDER-1042"],
  ["Ada Lovelace", "/events?q=Ada+Lovelace"],
];

test.each([
  ...PATHS,
  ["Ada Lovelace <ada@example.com>", "/objects/ada%40example.com"],
  ["<mailto:ada@example.com|ada@example.com>", "/objects/ada%40example.com"],
  ["mailto:ada%40example.com?subject=Refund%20please", "/objects/ada%40example.com"],
  [`<${STRIPE}/payments/pi_1Ab|the payment, not cus_1>`, "/objects/pi_1Ab"],
  [`Please see [this one](${STRIPE}/payments/pi_1Ab), thanks.`, "/objects/pi_1Ab"],
  ["Hi, ada@example.com got card_declined on\n`pi_1Ab`. Can you look?", "/objects/pi_1Ab"],
  ["支払いpi_1Abを確認してください。", "/objects/pi_1Ab"],
  ["About pi_1Ab, from https://shop.example.com/cart_1", "/objects/pi_1Ab"],
  [`pi_1Ab is at ${STRIPE}/payments/pi_1Ab`, "/objects/pi_1Ab"],
  ["Write to müller@example.com today", "/objects/m%C3%BCller%40example.com"],
  ["evt\\_1Ab", "/events/evt_1Ab"],
  ...[
    "#JP-376432",
    "Order #JP-376432",
    "JPー376432",
    "注文番号：ＪＰ－３７６４３２",
    "注文番号はJP-376432です。",
    "Hi, where is my order JP-376432? I paid 1,980 at 7-Eleven on 2026-12-01.",
    "JP-376432 has not come. Call 090-1234-5678",
  ].map((text) => [text, "/events?q=JP-376432"]),
  ["Invoice no. 09060079-0012.", "/events?q=09060079-0012"],
  ["order 1042 or order 1043", "/events?q=order+1042+or+order+1043"],
  ["invoice 149.00", "/events?q=invoice+149.00"],
  ["Visa 4242", "/events?q=Visa+4242"],
  ["佐藤 葵様", `/events?${new URLSearchParams({ q: "佐藤 葵" })}`],
  ["pi_1Ab pi_2Cd", "/events?q=pi_1Ab+pi_2Cd"],
  ["ada*", "/events?q=ada*"],
  ["constructor_1", "/events?q=constructor_1"],
])("%j leads to %s", (text, path) => expect(where(text)).toMatchObject({ path }));

const fullWidth = (text) => text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0));
const WRAPPERS = [
  ...["  ", '""', "''", "``", "<>", "“”", "「」", "()", "\n\n", "\u200b\ufeff"].map(
    ([before, after]) =>
      (text) =>
        before + text + after,
  ),
  (text) => `**${text}**`,
  (text) => `${text}.`,
  fullWidth,
];

test("whatever is wrapped around a value, it leads to the same place and searches for the same words", () => {
  const values = fc.constantFrom(...PATHS.map(([text]) => text));
  const wrappers = fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 });
  fc.assert(
    fc.property(values, fc.boolean(), wrappers, (value, escaped, wraps) => {
      const pasted = wraps.reduce(
        (text, wrap) => wrap(text),
        escaped ? value.replaceAll("&", "&amp;") : value,
      );
      expect(where(pasted)).toEqual(where(value));
      expect(parseQuery(pasted, RULES.text)).toEqual(parseQuery(value, RULES.text));
    }),
    { numRuns: 300 },
  );
});

test("no text leads off our origin", () => {
  const parts = ["https://", "/", "\\", "example.com", "/events", "/objects/", "..", "?", "@", "%2f", "\t"];
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...parts), fc.string())), (pieces) => {
      const path = where(pieces.join(""))?.path ?? "/";
      expect(new URL(path, "https://desk.example.org").origin).toBe("https://desk.example.org");
    }),
    { numRuns: 300 },
  );
});

test.each([
  [`${STRIPE}/acct_1X/test/payments/pi_1Ab`, ["pi_1ab"]],
  [`<${STRIPE}/logs/req_Ab1|log> ada`, ["req_ab1", "ada"]],
  ["https://desk.example.com/events?from=1h&event=evt_1Ab", ["evt_1ab"]],
  ["Ada <mailto:ada@example.com?subject=Hi>", ["ada@example.com"]],
  ["cus_Ab1 ada", ["cus_ab1", "ada"]],
])("a search for %j looks for %j", (text, words) => {
  expect(parseQuery(text, RULES.text).map((word) => word.text)).toEqual(words);
});

test.each([
  KEY,
  KEY.toUpperCase(),
  fullWidth(KEY),
  `Use \`${KEY}\` for cus_1`,
  "pi_1_secret_demo",
  "whsec_demo",
])("%j is refused as a secret, and never repeated", (text) => {
  expect(where(text)).toEqual({ refused: "secret" });
  expect(() => parseQuery(text, RULES.text)).toThrow(/^(?!.*demo).*secret key/i);
});

test("a secret is not carried through signing in", () =>
  expect(returnPath(`/go?q=${KEY}`, RULES.text)).toBe("/events"));

test.each([
  ["a".repeat(4001), "too_long"],
  [`${STRIPE}/acct_1X/test/payments`, "no_id"],
  ["???", "unsearchable"],
])("what leads nowhere says why (%#)", (text, refused) => expect(where(text)).toEqual({ refused }));
