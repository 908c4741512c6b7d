import { humanize } from "@/lib/model/text/plain-words";

export interface ObjectKind {
  /** Stripe's `object` tag. */
  type: string;
  /** Only where the tag does not read well. */
  label?: string;
  prefixes?: string[];
  /** Merchants may choose these ids, so they can lack the prefix. */
  customIds?: true;
  /** Keys that hold such an id, besides those that end in the kind's own name. */
  keys?: string[];
  /** Absent when it can be fetched only through its parent, or not at all. */
  api?: string;
  dashboard?: string;
}

const PAYMENT_SOURCE_KEYS = ["source", "payment_method", "destination", "external_account"];
const ACCOUNT_KEYS = ["destination", "on_behalf_of", "context", "merchant"];

/** Kinds that share a prefix are listed likeliest first. */
// prettier-ignore
const KINDS: ObjectKind[] = [
  { type: "customer", prefixes: ["cus"], api: "/v1/customers", dashboard: "customers" },
  { type: "payment_intent", label: "Payment", prefixes: ["pi"], api: "/v1/payment_intents", dashboard: "payments" },
  { type: "charge", prefixes: ["ch", "py"], keys: ["source", "source_transaction", "payment"], api: "/v1/charges", dashboard: "payments" },
  { type: "refund", prefixes: ["re", "pyr"], api: "/v1/refunds" },
  { type: "dispute", prefixes: ["dp", "du"], api: "/v1/disputes", dashboard: "disputes" },
  { type: "invoice", prefixes: ["in"], api: "/v1/invoices", dashboard: "invoices" },
  { type: "invoiceitem", prefixes: ["ii"], keys: ["invoice_item"], api: "/v1/invoiceitems" },
  { type: "invoice_payment", prefixes: ["inpay"], api: "/v1/invoice_payments" },
  { type: "credit_note", prefixes: ["cn"], api: "/v1/credit_notes" },
  { type: "subscription", prefixes: ["sub"], api: "/v1/subscriptions", dashboard: "subscriptions" },
  { type: "subscription_schedule", prefixes: ["sub_sched"], keys: ["schedule"], api: "/v1/subscription_schedules", dashboard: "subscription_schedules" },
  { type: "subscription_item", prefixes: ["si"], api: "/v1/subscription_items" },
  { type: "product", prefixes: ["prod"], customIds: true, api: "/v1/products", dashboard: "products" },
  { type: "price", prefixes: ["price"], customIds: true, keys: ["plan"], api: "/v1/prices", dashboard: "prices" },
  { type: "plan", prefixes: ["plan"], customIds: true, api: "/v1/plans", dashboard: "prices" },
  { type: "coupon", customIds: true, api: "/v1/coupons", dashboard: "coupons" },
  { type: "promotion_code", prefixes: ["promo"], api: "/v1/promotion_codes" },
  { type: "discount", prefixes: ["di"] },
  { type: "payment_method", prefixes: ["pm"], api: "/v1/payment_methods" },
  { type: "payment_method_configuration", prefixes: ["pmc"], api: "/v1/payment_method_configurations" },
  { type: "setup_intent", label: "Payment setup", prefixes: ["seti"], api: "/v1/setup_intents" },
  { type: "mandate", prefixes: ["mandate"], api: "/v1/mandates" },
  { type: "source", prefixes: ["src"], keys: PAYMENT_SOURCE_KEYS, api: "/v1/sources" },
  { type: "card", prefixes: ["card"], keys: PAYMENT_SOURCE_KEYS },
  { type: "bank_account", prefixes: ["ba"], keys: PAYMENT_SOURCE_KEYS },
  { type: "checkout.session", prefixes: ["cs"], api: "/v1/checkout/sessions" },
  { type: "payment_link", prefixes: ["plink"], api: "/v1/payment_links" },
  { type: "quote", prefixes: ["qt"], api: "/v1/quotes" },
  { type: "payout", prefixes: ["po"], api: "/v1/payouts", dashboard: "payouts" },
  { type: "transfer", prefixes: ["tr"], api: "/v1/transfers", dashboard: "connect/transfers" },
  { type: "transfer_reversal", prefixes: ["trr"] },
  { type: "topup", prefixes: ["tu"], api: "/v1/topups" },
  { type: "balance_transaction", prefixes: ["txn"], api: "/v1/balance_transactions" },
  { type: "customer_balance_transaction", prefixes: ["cbtxn"] },
  { type: "application_fee", prefixes: ["fee"], keys: ["fee"], api: "/v1/application_fees" },
  { type: "fee_refund", prefixes: ["fr"] },
  { type: "tax_rate", prefixes: ["txr"], api: "/v1/tax_rates", dashboard: "tax-rates" },
  { type: "tax_id", prefixes: ["txi"], api: "/v1/tax_ids" },
  { type: "shipping_rate", prefixes: ["shr"], api: "/v1/shipping_rates" },
  { type: "radar.early_fraud_warning", label: "Early fraud warning", prefixes: ["issfr"], api: "/v1/radar/early_fraud_warnings" },
  { type: "review", label: "Fraud review", prefixes: ["prv"], api: "/v1/reviews" },
  { type: "file", prefixes: ["file"], api: "/v1/files" },
  { type: "account", prefixes: ["acct"], keys: ACCOUNT_KEYS, api: "/v1/accounts", dashboard: "connect/accounts" },
  { type: "v2.core.account", prefixes: ["acct"], api: "/v2/core/accounts", dashboard: "connect/accounts" },
  { type: "person", prefixes: ["person"] },
  { type: "billing.meter", label: "Meter", prefixes: ["mtr"], api: "/v1/billing/meters", dashboard: "meters" },
  { type: "billing.alert", prefixes: ["alrt"], api: "/v1/billing/alerts" },
  { type: "billing.credit_grant", label: "Credit grant", prefixes: ["credgr"], api: "/v1/billing/credit_grants" },
  { type: "billing_portal.configuration", prefixes: ["bpc"], api: "/v1/billing_portal/configurations" },
  { type: "webhook_endpoint", prefixes: ["we"], api: "/v1/webhook_endpoints", dashboard: "webhooks" },
  { type: "v2.core.event_destination", prefixes: ["ed"], api: "/v2/core/event_destinations", dashboard: "webhooks" },
  { type: "event", prefixes: ["evt"], api: "/v1/events", dashboard: "events" },
  { type: "v2.core.event", prefixes: ["evt"], api: "/v2/core/events", dashboard: "workbench/events" },
  { type: "identity.verification_session", label: "Identity check", prefixes: ["vs"], api: "/v1/identity/verification_sessions" },
  { type: "financial_connections.account", label: "Linked bank account", prefixes: ["fca"], api: "/v1/financial_connections/accounts" },
  { type: "issuing.authorization", prefixes: ["iauth"], api: "/v1/issuing/authorizations" },
  { type: "issuing.card", prefixes: ["ic"], api: "/v1/issuing/cards" },
  { type: "issuing.cardholder", prefixes: ["ich"], api: "/v1/issuing/cardholders" },
  { type: "issuing.dispute", prefixes: ["idp"], api: "/v1/issuing/disputes" },
  { type: "issuing.transaction", prefixes: ["ipi"], api: "/v1/issuing/transactions" },
  { type: "reporting.report_run", label: "Report run", prefixes: ["frr"], api: "/v1/reporting/report_runs" },
  { type: "terminal.reader", prefixes: ["tmr"], api: "/v1/terminal/readers" },
  { type: "test_helpers.test_clock", label: "Test clock", prefixes: ["clock"], api: "/v1/test_helpers/test_clocks" },
  ...[
    "climate.order",
    "three_d_secure.authentication",
    "treasury.financial_account",
    "treasury.inbound_transfer",
    "treasury.outbound_payment",
    "treasury.outbound_transfer",
    "treasury.received_credit",
    "treasury.received_debit",
    "v2.money_management.financial_account",
    "v2.money_management.inbound_transfer",
    "v2.money_management.outbound_payment",
    "v2.money_management.payout_intent",
    "v2.money_management.received_credit",
    "v2.money_management.transaction",
  ].map((type) => ({ type, api: `${type.startsWith("v2.") ? "" : "/v1"}/${type.replaceAll(".", "/")}s` })),
];

const BY_TYPE = new Map(KINDS.map((kind) => [kind.type, kind]));
const BY_PREFIX = new Map(
  KINDS.flatMap(({ prefixes = [] }) => prefixes).map((prefix) => [
    prefix,
    KINDS.filter(({ prefixes }) => prefixes?.includes(prefix)),
  ]),
);

export const PREFIX_LABELS = Object.fromEntries(
  KINDS.toReversed().flatMap(({ type, prefixes = [] }) => prefixes.map((prefix) => [prefix, labelOf(type)])),
);

/** The prefix of an id, known or not. */
export function prefixOf(id: string): string | null {
  return /^(sub_sched|[a-z]{2,16})_./.exec(id)?.[1] ?? null;
}

export function kindsOfId(id: string): ObjectKind[] {
  return BY_PREFIX.get(prefixOf(id) ?? "") ?? [];
}

export function kindOfType(type: string | null): ObjectKind | undefined {
  return BY_TYPE.get(type ?? "");
}

/** What people call a kind of object, known or not. */
export function labelOf(type: string): string {
  return kindOfType(type)?.label ?? humanize(type.replace(/^v\d\.(core\.|money_management\.)?/, ""));
}
