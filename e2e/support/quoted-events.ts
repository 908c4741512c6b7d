import { komojuEvent, v1Event } from "@/lib/demo/samples";

const START_MS = Date.now() - 3_600_000;
let made = 0;
const nextMs = () => START_MS - ++made * 1000;

function stripe(name: string, type: string, fields: object) {
  const object = { id: `ch_${name}`, object: "charge", amount: 100, currency: "usd", ...fields };
  return ["stripe-v1", v1Event({ id: `evt_${name}`, type, createdMs: nextMs(), object })] as const;
}
const charge = (name: string, fields: object) => stripe(name, "charge.succeeded", fields);

function komoju(name: string, payment_details: object, fields: object = {}) {
  const data = {
    id: `p${made}`,
    resource: "payment",
    amount: 700,
    total: 700,
    currency: "JPY",
    payment_details,
  };
  return ["komoju", komojuEvent({ id: name, createdMs: nextMs(), data: { ...data, ...fields } })] as const;
}

/** Invented events with the things that customers and banks quote, newest first. */
export const QUOTED_EVENTS = [
  charge("dollars", {
    amount: 4950,
    billing_details: { name: "Jürgen Müller", phone: "+1 (415) 555-0100" },
    payment_method_details: { type: "card", card: { last4: "0042", wallet: { dynamic_last4: "7781" } } },
    calculated_statement_descriptor: "FERN*TEAROOM",
  }),
  charge("euros", {
    amount: 4950,
    currency: "eur",
    billing_details: { name: "Ola Bjørnstad", phone: "+44 9012345678" },
  }),
  charge("canadian", {
    amount: 123_450,
    currency: "cad",
    billing_details: { name: "한글", phone: "604 555 0177" },
  }),
  charge("presented", {
    amount: 2000,
    presentment_details: { presentment_amount: 3180, presentment_currency: "jpy" },
  }),
  stripe("declined", "charge.failed", {
    status: "failed",
    failure_code: "card_declined",
    outcome: { reason: "insufficient_funds" },
  }),
  stripe("refund", "refund.updated", {
    object: "refund",
    destination_details: { card: { reference: "74987504321000000123456" } },
  }),
  charge("multibanco", {
    payment_method_details: { multibanco: { entity: "12345", reference: "503 118 274" } },
  }),
  komoju(
    "card",
    { type: "credit_card", last_four_digits: "0042" },
    { amount: 4950, total: 4950, customer_family_name: "ハラダ" },
  ),
  komoju(
    "konbini",
    { type: "konbini", receipt: "550127349981", phone: "090-1234-5678" },
    { customer_family_name: "ハラタ" },
  ),
  komoju("payeasy", {
    type: "pay_easy",
    bank_id: "58091",
    customer_id: "30842057169",
    confirmation_id: "751028",
  }),
  komoju("transfer", { type: "bank_transfer", order_id: "K5930271486", account_number: "8513024" }),
  komoju("woo", { type: "paypay" }, { external_order_num: "WC-61307-A1B2C3" }),
];

/** Each search, and the names of all the events that it finds. */
export const QUOTED_SEARCHES = Object.entries({
  "insufficient funds": "declined",
  "0042": "dollars card",
  "****7781": "dollars",
  "muller 0042 $49.50": "dollars",
  $0042: "",
  "(415) 555-0100": "dollars",
  "4155550100": "dollars",
  "+1 415.555.0100": "dollars",
  "1-604-555-0177": "canadian",
  "+81 90-1234-5678": "konbini",
  "０９０ー１２３４ー５６７８": "euros konbini",
  "0042 415-555-0100": "dollars",
  "$49.50": "dollars",
  "$49.5": "dollars",
  "€49,50": "euros",
  "49,50 €": "euros",
  "49.50": "dollars euros",
  "¥4,950": "card",
  "4950円": "card",
  "$4,950": "",
  "$1,234.50": "canadian",
  "CAD 1 234,50": "canadian",
  "1234.50 USD": "",
  "¥3,180": "presented",
  "￥３，１８０": "presented",
  "3180": "presented",
  $20: "presented",
  $3180: "",
  "74987504321000000123456": "refund",
  "7498 7504 3210 0000 0123 456": "refund",
  "12345 503118274": "multibanco",
  "503 118 274": "multibanco",
  "FERN*TEAROOM": "dollars",
  "5501-2734-9981": "konbini",
  "5501 2734 9981": "konbini",
  "3084-2057-169": "payeasy",
  "58091 751028": "payeasy",
  "K5930-271486": "transfer",
  "8513024": "transfer",
  "61307": "woo",
  "WC-61307": "woo",
  Muller: "dollars",
  Müller: "dollars",
  "Juergen Mueller": "dollars",
  "bjorn*": "euros",
  ハラダ: "card",
  ﾊﾗﾀ: "konbini",
  한글: "canadian",
  "하*": "",
});
