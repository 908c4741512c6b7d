import { unixSeconds, SECOND_MS } from "@/lib/demo/wire";
import { type Plan, priceOf } from "./catalog";
import { type Card, type Customer, nulls } from "./payment-objects";
import type { Story } from "./story";

const BLANK_SUBSCRIPTION = nulls(`application application_fee_percent billing_cycle_anchor_config
  billing_thresholds cancel_at canceled_at customer_account days_until_due default_source description ended_at
  latest_invoice managed_payments next_pending_invoice_item_invoice on_behalf_of pause_collection
  pending_invoice_item_interval pending_setup_intent pending_update schedule test_clock transfer_data trial_end
  trial_start`);
const BLANK_INVOICE = nulls(`account_tax_ids application automatically_finalizes_at custom_fields
  customer_account customer_phone customer_shipping default_payment_method default_source description due_date
  effective_at footer from_invoice hosted_invoice_url invoice_pdf last_finalization_error latest_revision
  next_payment_attempt number on_behalf_of receipt_number rendering shipping_cost shipping_details
  statement_descriptor test_clock webhooks_delivered_at`);
const BLANK_SESSION = nulls(`after_expiration allow_promotion_codes billing_address_collection client_secret
  consent consent_collection currency_conversion customer customer_account customer_details invoice locale
  payment_intent payment_link recovered_from setup_intent shipping_address_collection shipping_cost submit_type
  subscription url`);
const NO_AUTOMATIC_TAX = { enabled: false, liability: null };

/** The same time some months away, or the last day of that month if it is shorter. */
export function addMonths(seconds: number, months: number): number {
  const date = new Date(seconds * SECOND_MS);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return unixSeconds(date.getTime());
}

const listOf = <Item>(item: Item, url: string) => ({ object: "list", data: [item], has_more: false, url });

export function newItem(story: Story, customer: Customer, plan: Plan, periodStart: number) {
  return {
    id: story.id("si", 14),
    object: "subscription_item",
    created: customer.created,
    current_period_end: addMonths(periodStart, 1),
    current_period_start: periodStart,
    discounts: [],
    metadata: {},
    price: priceOf(plan, customer.currency),
    quantity: 1,
    subscription: story.id("sub"),
    tax_rates: [],
  };
}
export type Item = ReturnType<typeof newItem>;

export const itemsOf = (item: Item) =>
  listOf(item, `/v1/subscription_items?subscription=${item.subscription}`);

export function newSubscription(customer: Customer, card: Card, item: Item, status: string) {
  return {
    id: item.subscription,
    object: "subscription",
    automatic_tax: NO_AUTOMATIC_TAX,
    billing_cycle_anchor: item.created,
    billing_mode: { type: "flexible" },
    billing_schedules: [],
    cancel_at_period_end: false,
    cancellation_details: { comment: null, feedback: null, reason: null },
    collection_method: "charge_automatically",
    created: item.created,
    currency: customer.currency,
    customer: customer.id,
    default_payment_method: card.id,
    discounts: [],
    invoice_settings: { account_tax_ids: null, issuer: { type: "self" } },
    items: itemsOf(item),
    livemode: false,
    metadata: customer.metadata,
    start_date: item.created,
    status,
    ...BLANK_SUBSCRIPTION,
  };
}
export type Subscription = ReturnType<typeof newSubscription>;

/** A draft. Without an id it is the preview that `invoice.upcoming` carries. */
export function newInvoice(story: Story, customer: Customer, item: Item, reason: string, id?: string) {
  const { currency, unit_amount: amount, nickname, product, recurring } = item.price;
  const line = {
    id: story.id("il"),
    object: "line_item",
    amount,
    currency,
    description: `1 × Lantern ${nickname} (${recurring.interval_count > 1 ? `every ${recurring.interval_count} ${recurring.interval}s` : `${recurring.interval}ly`})`,
    discountable: true,
    invoice: id ?? null,
    livemode: false,
    metadata: {},
    parent: {
      subscription_item_details: {
        proration: false,
        subscription: item.subscription,
        subscription_item: item.id,
      },
      type: "subscription_item_details",
    },
    period: { end: item.current_period_end, start: item.current_period_start },
    pricing: { price_details: { price: item.price.id, product }, type: "price_details" },
    quantity: 1,
    subtotal: amount,
    taxes: [],
  };
  return {
    id,
    object: "invoice",
    account_country: "US",
    account_name: "Lantern Labs",
    amount_due: amount,
    amount_overpaid: 0,
    amount_paid: 0,
    amount_remaining: amount,
    attempt_count: 0,
    attempted: false,
    auto_advance: true,
    automatic_tax: NO_AUTOMATIC_TAX,
    billing_reason: reason,
    collection_method: "charge_automatically",
    created: item.current_period_start,
    currency,
    customer: customer.id,
    customer_address: customer.address,
    customer_email: customer.email,
    customer_name: customer.name,
    default_tax_rates: [],
    discounts: [],
    issuer: { type: "self" },
    lines: listOf(line, `/v1/invoices/${id ?? "upcoming"}/lines`),
    livemode: false,
    metadata: {},
    parent: {
      subscription_details: { metadata: customer.metadata, subscription: item.subscription },
      type: "subscription_details",
    },
    period_end: item.current_period_start,
    period_start: Math.max(item.created, addMonths(item.current_period_start, -1)),
    starting_balance: 0,
    status: "draft",
    status_transitions: nulls("finalized_at marked_uncollectible_at paid_at voided_at"),
    subtotal: amount,
    total: amount,
    total_taxes: [],
    ...BLANK_INVOICE,
  };
}
export type Invoice = ReturnType<typeof newInvoice>;

export function newCheckout(
  story: Story,
  buyer: Pick<Customer, "currency" | "email">,
  plan: Plan,
  created: number,
) {
  return {
    id: story.id("cs_test", 58),
    object: "checkout.session",
    amount_subtotal: plan.amounts[buyer.currency],
    amount_total: plan.amounts[buyer.currency],
    automatic_tax: NO_AUTOMATIC_TAX,
    cancel_url: "https://app.example.com/pricing",
    client_reference_id: `signup-${story.between(100_000, 999_999)}`,
    created,
    currency: buyer.currency,
    custom_fields: [],
    customer_email: buyer.email,
    expires_at: created + 86_400,
    livemode: false,
    metadata: { plan: plan.name },
    mode: "subscription",
    payment_method_types: ["card"],
    payment_status: "unpaid",
    status: "open",
    success_url: "https://app.example.com/welcome",
    total_details: { amount_discount: 0, amount_shipping: 0, amount_tax: 0 },
    ...BLANK_SESSION,
  };
}
