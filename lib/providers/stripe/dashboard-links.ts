import type { Json } from "@/lib/model/json";
import { idOf } from "./object-facts";
import { kindOfType } from "./object-kinds";

/** Which of Stripe's dashboards an event or object belongs in. */
export interface Dashboard {
  context: string | null;
  livemode: boolean | null;
  providerAccountId?: string | null;
}

/** Kinds with no page of their own, which the dashboard shows on their payment's. */
const SHOWN_WITH_PAYMENT = new Set(["refund", "review", "radar.early_fraud_warning"]);

export function dashboardUrl(page: string, dashboard: Dashboard): string {
  const parts = [
    "https://dashboard.stripe.com",
    accountOf(dashboard),
    dashboard.livemode === false && "test",
    page,
  ];
  return parts.filter(Boolean).join("/");
}

export function objectUrl(
  id: string,
  type: string,
  object: Json | undefined,
  dashboard: Dashboard,
): string | null {
  // An account is not among its own connected accounts.
  if (id === accountOf(dashboard)) return dashboardUrl("dashboard", dashboard);
  const page = kindOfType(type)?.dashboard;
  if (page) return dashboardUrl(`${page}/${id}`, dashboard);
  const payment = SHOWN_WITH_PAYMENT.has(type) && (idOf(object, "payment_intent") ?? idOf(object, "charge"));
  return payment ? dashboardUrl(`payments/${payment}`, dashboard) : null;
}

/** A context is a path of accounts, of which the last owns the event. */
function accountOf({ context, providerAccountId }: Dashboard): string | undefined {
  return [context?.split("/").at(-1), providerAccountId]
    .filter((id) => id != null)
    .find((id) => /^acct_\w+$/.test(id));
}
