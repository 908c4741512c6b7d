import type { Person } from "./people";
import type { Story } from "./story";

/** Stripe sends its unused fields too. They give the payloads their real size. */
export const nulls = (names: string): object =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, null]));

/** Stands where Stripe has a link that grants access. */
export const hostedLink = (story: Story, kind: string) =>
  `https://${kind}.example.com/demo_only/${story.text(32)}`;

const BLANK_ADDRESS = nulls("city line1 line2 postal_code state");
const BLANK_CUSTOMER = nulls(
  "customer_account default_source description discount phone shipping test_clock",
);
const BLANK_INTENT = nulls(`allowed_payment_method_types application application_fee_amount canceled_at
  cancellation_reason customer_account excluded_payment_method_types last_payment_error latest_charge
  managed_payments next_action on_behalf_of payment_method_configuration_details payment_record processing review
  setup_future_usage shipping source statement_descriptor statement_descriptor_suffix transfer_group`);
const BLANK_CHARGE = nulls(`application application_fee application_fee_amount failure_balance_transaction
  on_behalf_of receipt_number review shipping source source_transfer statement_descriptor
  statement_descriptor_suffix transfer_data transfer_group`);

const BRANDS = ["visa", "visa", "mastercard", "amex"];

export interface Decline {
  code: string;
  decline_code: string;
  message: string;
}

export function newCustomer(story: Story, person: Person, created: number) {
  return {
    id: story.id("cus", 14),
    object: "customer",
    address: { country: person.country, ...BLANK_ADDRESS },
    balance: 0,
    created,
    currency: person.currency,
    delinquent: false,
    email: person.email,
    invoice_prefix: story.text(8, "0123456789ABCDEF"),
    invoice_settings: { custom_fields: null, default_payment_method: null, footer: null },
    livemode: false,
    metadata: { workspace: `ws-${story.between(10_000, 99_999)}` },
    name: person.name,
    preferred_locales: [],
    tax_exempt: "none",
    ...BLANK_CUSTOMER,
  };
}
export type Customer = ReturnType<typeof newCustomer>;

export function newMethod(story: Story, customer: Customer, created: number) {
  return {
    id: story.id("pm"),
    object: "payment_method",
    billing_details: { address: customer.address, email: customer.email, name: customer.name, phone: null },
    created,
    customer: customer.id,
    livemode: false,
    metadata: {},
  };
}

export function newCard(story: Story, customer: Customer, created: number) {
  return {
    ...newMethod(story, customer, created),
    card: {
      brand: story.pick(BRANDS),
      checks: { address_line1_check: null, address_postal_code_check: null, cvc_check: "pass" },
      country: customer.address.country,
      exp_month: story.between(1, 12),
      exp_year: new Date(story.nowMs).getUTCFullYear() + story.between(1, 4),
      fingerprint: story.text(16),
      funding: "credit",
      last4: story.text(4, "0123456789"),
      wallet: null,
    },
    type: "card",
  };
}
export type Card = ReturnType<typeof newCard>;
export type PaymentMethod = Card | (Pick<Card, "id" | "billing_details"> & { multibanco: object });

export function newIntent(
  story: Story,
  customer: Customer,
  amount: number,
  description: string,
  metadata = {},
) {
  const id = story.id("pi");
  return {
    id,
    object: "payment_intent",
    amount,
    amount_capturable: 0,
    amount_received: 0,
    automatic_payment_methods: { allow_redirects: "never", enabled: true },
    capture_method: "automatic",
    client_secret: `${id}_secret_DemoOnly`,
    confirmation_method: "automatic",
    created: story.nowSeconds,
    currency: customer.currency,
    customer: customer.id,
    description,
    livemode: false,
    metadata,
    payment_details: null as { customer_reference: null; order_reference: string } | null,
    payment_method: null as string | null,
    payment_method_options: {
      card: { installments: null, network: null, request_three_d_secure: "automatic" },
    },
    payment_method_types: ["card"],
    receipt_email: customer.email,
    status: "requires_payment_method",
    ...BLANK_INTENT,
  };
}
export type Intent = Omit<ReturnType<typeof newIntent>, "payment_method_options">;

export function newCharge(story: Story, intent: Intent, method: PaymentMethod, decline?: Decline) {
  return {
    id: story.id("ch"),
    object: "charge",
    amount: intent.amount,
    amount_captured: decline ? 0 : intent.amount,
    amount_refunded: 0,
    balance_transaction: null as string | null,
    billing_details: method.billing_details,
    calculated_statement_descriptor: "card" in method ? "LANTERN LABS" : null,
    captured: !decline,
    created: story.nowSeconds,
    currency: intent.currency,
    customer: intent.customer,
    description: intent.description,
    disputed: false,
    failure_code: decline?.code ?? null,
    failure_message: decline?.message ?? null,
    fraud_details: {},
    livemode: false,
    metadata: intent.metadata,
    outcome: {
      network_status: decline ? "declined_by_network" : "approved_by_network",
      reason: decline?.decline_code ?? null,
      risk_level: "normal",
      risk_score: story.between(2, 60),
      seller_message: decline
        ? `The bank declined with the code ${decline.decline_code}.`
        : "Payment complete.",
      type: decline ? "issuer_declined" : "authorized",
    },
    paid: !decline,
    payment_intent: intent.id,
    payment_method: method.id,
    payment_method_details:
      "card" in method
        ? { card: { ...method.card, network: method.card.brand }, type: "card" }
        : { multibanco: method.multibanco, type: "multibanco" },
    receipt_email: intent.receipt_email,
    receipt_url: decline ? null : hostedLink(story, "receipts"),
    refunded: false,
    status: decline ? "failed" : "succeeded",
    ...BLANK_CHARGE,
  };
}
export type Charge = ReturnType<typeof newCharge>;

/** Books a movement of money. It has no event of its own. */
export function book(
  story: Story,
  type: string,
  source: { id: string; currency: string },
  amount: number,
  fee = 0,
) {
  return story.put({
    id: story.id("txn"),
    object: "balance_transaction",
    amount,
    available_on: story.nowSeconds,
    balance_type: "payments",
    created: story.nowSeconds,
    currency: source.currency,
    fee,
    net: amount - fee,
    source: source.id,
    status: "available",
    type,
  });
}
