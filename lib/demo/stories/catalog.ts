import { ACCOUNT_ID, isoMillis, unixSeconds } from "@/lib/demo/wire";
import type { Currency } from "./people";

/** What the invented company, Lantern Labs, had set up before any story begins. */
export const FOUNDED_MS = Date.UTC(2025, 0, 15, 9);
const created = unixSeconds(FOUNDED_MS);

export const CURRENCIES: Currency[] = ["usd", "eur", "gbp", "jpy"];

export interface Plan {
  name: string;
  amounts: Record<Currency, number>;
}

export const STARTER: Plan = { name: "Starter", amounts: { usd: 1900, eur: 1800, gbp: 1500, jpy: 2900 } };
export const TEAM: Plan = { name: "Team", amounts: { usd: 7900, eur: 7500, gbp: 6500, jpy: 11800 } };
export const SCALE: Plan = { name: "Scale", amounts: { usd: 24900, eur: 23900, gbp: 19900, jpy: 37800 } };
export const PLANS = [STARTER, TEAM, SCALE];

export const PACKS: [Plan, Plan, Plan, Plan] = [
  { name: "1,000 credits", amounts: { usd: 1200, eur: 1150, gbp: 950, jpy: 1800 } },
  { name: "5,000 credits", amounts: { usd: 4950, eur: 4700, gbp: 3950, jpy: 7400 } },
  { name: "25,000 credits", amounts: { usd: 19900, eur: 18900, gbp: 15900, jpy: 29800 } },
  { name: "Onboarding workshop", amounts: { usd: 45000, eur: 42500, gbp: 36000, jpy: 68000 } },
];

export const productOf = ({ name }: Plan) => ({
  id: `prod_Demo${name}Plan`,
  object: "product",
  active: true,
  created,
  description: `The ${name} plan, billed monthly`,
  images: [],
  livemode: false,
  metadata: {},
  name: `Lantern ${name}`,
  type: "service",
  updated: created,
});

export const priceOf = (plan: Plan, currency: Currency) => ({
  id: `price_1Demo${plan.name}Monthly${currency.toUpperCase()}`,
  object: "price",
  active: true,
  billing_scheme: "per_unit",
  created,
  currency,
  livemode: false,
  lookup_key: `${plan.name.toLowerCase()}_monthly_${currency}`,
  metadata: {},
  nickname: plan.name,
  product: productOf(plan).id,
  recurring: { interval: "month", interval_count: 1, meter: null as string | null, usage_type: "licensed" },
  tax_behavior: "unspecified",
  type: "recurring",
  unit_amount: plan.amounts[currency],
  unit_amount_decimal: String(plan.amounts[currency]),
});

function meter(name: string, eventName: string, customerKey = "stripe_customer_id", valueKey = "value") {
  return {
    id: `mtr_test_61Demo${name.replaceAll(" ", "")}`,
    object: "billing.meter",
    created,
    customer_mapping: { event_payload_key: customerKey, type: "by_id" },
    default_aggregation: { formula: "sum" },
    display_name: name,
    event_name: eventName,
    event_time_window: null,
    livemode: false,
    status: "active",
    status_transitions: { deactivated_at: null as number | null },
    updated: created,
    value_settings: { event_payload_key: valueKey },
  };
}
export type Meter = ReturnType<typeof meter>;

const archivedAt = unixSeconds(Date.UTC(2025, 8, 30, 17));

export const METERS = {
  requests: meter("API requests", "api_requests"),
  tokens: meter("LLM tokens", "llm_tokens"),
  storage: meter("Storage", "storage_gb_hours", "workspace_customer", "gb_hours"),
  renders: meter("Image renders", "image_renders"),
  exports: {
    ...meter("Legacy exports", "legacy_exports"),
    status: "inactive",
    status_transitions: { deactivated_at: archivedAt },
    updated: archivedAt,
  },
};

export const accountOf = (id: string, name: string, email: string, type: string) => ({
  id,
  object: "account",
  business_profile: { name, support_email: email },
  charges_enabled: true,
  country: "US",
  default_currency: "usd",
  details_submitted: true,
  email,
  payouts_enabled: true,
  settings: { dashboard: { display_name: name, timezone: "Etc/UTC" } },
  type,
});

export const OWN_ACCOUNT = accountOf(ACCOUNT_ID, "Lantern Labs (demo)", "billing@example.com", "standard");
export const PARTNER = accountOf("acct_1DemoHarborStudio", "Harbor Studio", "harbor@example.org", "express");

export const EVENT_DESTINATION = {
  id: "ed_test_61DemoBillingAlerts",
  object: "v2.core.event_destination",
  created: isoMillis(FOUNDED_MS),
  description: "Tells the billing service about rejected usage",
  enabled_events: ["v1.billing.meter.error_report_triggered", "v1.billing.meter.no_meter_found"],
  event_payload: "thin",
  livemode: false,
  name: "Billing alerts",
  status: "enabled",
  type: "webhook_endpoint",
  updated: isoMillis(FOUNDED_MS),
  webhook_endpoint: { url: "https://app.example.com/webhooks/stripe" },
};
