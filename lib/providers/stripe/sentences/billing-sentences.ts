import { attention, clip, failure, type Headline, neutral, success } from "@/lib/model/events/headline";
import { numberAt, textAt } from "@/lib/model/json";
import { plural } from "@/lib/model/text/plain-words";
import { amountAt, minorAs, minorAt, settlementOf } from "@/lib/providers/stripe/amounts";
import { failureReason } from "./decline-reasons";
import { changeTo, type Happening, newStatus, type Sentence } from "./happening";

const SUBSCRIPTION_STARTS = new Map([
  ["active", success("Subscription started")],
  ["incomplete", neutral("Subscription created, awaiting first payment")],
  ["trialing", success("Subscription trial started")],
]);

const CANCELLATION_REASONS = new Map([
  ["payment_disputed", attention("Subscription canceled after a dispute")],
  ["payment_failed", attention("Subscription canceled after failed payments")],
]);

/** Invoices, subscriptions, customers and meters. */
export const BILLING_SENTENCES: Record<string, Sentence> = {
  "invoice.upcoming": neutral("Next invoice is coming up"),
  "invoice.deleted": neutral("Draft invoice deleted"),
  "invoice.paid": settledWithoutPayment,
  "invoice.payment_succeeded": (happening, invoice) =>
    settledWithoutPayment(happening, invoice) ?? success(`${invoice} payment succeeded`),
  "invoice.payment_failed": invoicePaymentFailed,
  "invoice.payment_action_required": (_, invoice) => attention(`${invoice} needs customer action to be paid`),
  "invoice.payment_attempt_required": (_, invoice) => attention(`${invoice} needs a payment attempt`),
  "invoice.finalization_failed": ({ object }, invoice) =>
    failure(`${invoice} could not be finalized`, failureReason(object)),
  "invoice.marked_uncollectible": (_, invoice) => attention(`${invoice} marked uncollectible`),
  "invoice.overpaid": (_, invoice) => attention(`${invoice} overpaid`),
  "invoice.will_be_due": (_, invoice) => neutral(`${invoice} is due soon`),
  "invoice_payment.paid": success("Invoice payment received"),

  "customer.subscription.created": ({ object }) =>
    SUBSCRIPTION_STARTS.get(textAt(object, "status") ?? "") ?? null,
  "customer.subscription.updated": subscriptionUpdated,
  "customer.subscription.deleted": ({ object }) =>
    CANCELLATION_REASONS.get(textAt(object, "cancellation_details", "reason") ?? "") ??
    neutral("Subscription ended"),
  "customer.subscription.trial_will_end": neutral("Subscription trial ends soon"),
  "customer.subscription.cancel_at_changed": neutral("Subscription cancellation date changed"),
  "subscription_schedule.expiring": neutral("Subscription schedule ends soon"),

  "billing.credit_grant.expires_at_changed": neutral("Credit grant expiry changed"),
  "entitlements.active_entitlement_summary.updated": neutral("Customer's entitlements changed"),
  "entitlements.active_entitlement_summary.entitlement_added": neutral("Entitlement added"),
  "entitlements.active_entitlement_summary.entitlement_removed": neutral("Entitlement removed"),
  "customer.tax_exempt": neutral("Customer is now exempt from tax"),
  "customer.discount.created": neutral("Discount applied"),
  "customer.discount.deleted": neutral("Discount removed"),

  "billing.meter.error_report_triggered": (happening) => failure(usageRejected(happening)),
  "billing.meter.no_meter_found": (happening) => failure(usageRejected(happening), "no such meter"),
  "v2.core.event_destination.ping": neutral("Test ping sent to an event destination"),
};

/** Stripe calls an invoice paid even when it took no money for it. */
function settledWithoutPayment({ object }: Happening, invoice: string): Headline | null {
  // A thin event has only the fields that changed.
  if (!amountAt(object, "amount_due") || !amountAt(object, "total")) return null;
  const { settledBy } = settlementOf(object);
  if (settledBy === "credit") return success(`${invoice} covered by the customer's credit`);
  if (settledBy === "outside") return success(`${invoice} paid outside Stripe`);
  if (settledBy !== "nothing_due") return null;
  const total = minorAt(object, "total");
  if (total < 0) return success(`${invoice} credited ${minorAs(-total, object)?.text} to the customer`);
  // A sum too small to charge is put off.
  return success(
    total > 0 ? `${invoice} carried to the next invoice` : `${invoice} closed with nothing to pay`,
  );
}

function invoicePaymentFailed({ object }: Happening, invoice: string): Headline {
  const attempt = numberAt(object, "attempt_count") ?? 0;
  return failure(
    `${invoice} payment failed${attempt > 1 ? ` (attempt ${attempt})` : ""}`,
    failureReason(object),
  );
}

/** The most telling of the changes, which often come several at once. */
function subscriptionUpdated(happening: Happening): Headline | null {
  if (newStatus(happening)) return null;
  const changed = (path: RegExp) => happening.changes.filter((change) => path.test(change.path));

  const ending = changeTo(happening, "cancel_at_period_end");
  if (ending?.after === true) return attention("Subscription will cancel at the end of the period");
  const cancelAt = changeTo(happening, "cancel_at");
  if (cancelAt?.after) return attention("Subscription is set to cancel");
  if (cancelAt || ending?.before === true) return neutral("Subscription will no longer cancel");

  const pause = changeTo(happening, "pause_collection");
  if (pause) return neutral(`Subscription payments ${pause.after ? "paused" : "resumed"}`);
  if (changed(/^(items\.data\.\d+\.)?(plan|price)\.id$/).length) {
    const [name] = changed(/^(items\.data\.\d+\.)?(plan|price)\.nickname$/);
    const [was, is] = [textAt(name?.before), textAt(name?.after)];
    return neutral(`Subscription plan changed${was && is ? ` from ${clip(was)} to ${clip(is)}` : ""}`);
  }

  const [quantity, ...others] = changed(/^items\.data\.\d+\.quantity$/).concat(changed(/^quantity$/));
  const [from, to] = [numberAt(quantity?.before), numberAt(quantity?.after)];
  if (from !== null && to !== null && others.every(({ path }) => path === "quantity")) {
    return neutral(`Subscription quantity changed from ${from} to ${to}`);
  }
  // Not "renewed": the period moves on before its invoice is paid.
  const periodMoved = changed(/^(items\.data\.\d+\.)?current_period_start$/).length > 0;
  return periodMoved ? neutral("Subscription began a new billing period") : null;
}

/** A thin notification has no counts until it is fetched. */
function usageRejected({ data }: Happening): string {
  const count = numberAt(data, "reason", "error_count") ?? 0;
  return count > 0
    ? `${plural(count, "usage event")} rejected`
    : `Usage events rejected${data ? "" : " (details not available)"}`;
}
