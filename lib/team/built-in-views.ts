import type { Catalog } from "@/lib/model/events/reader";
import type { SavedView, ViewPage } from "@/lib/model/team/saved-view";

interface BuiltIn {
  name: string;
  page: ViewPage;
  /** What each source adds to the filter. */
  bySource: Record<string, string>;
}

const types = (...names: string[]) => names.map((name) => `type=${name}`).join("&");
const withSubmerchants = (...names: string[]) => names.flatMap((name) => [name, `submerchant.${name}`]);

// Types are spelled out, because Stripe filters by a list of exact ones and not by a list of patterns.
export const BUILT_IN_VIEWS: BuiltIn[] = [
  {
    name: "Failed payments",
    page: "events",
    bySource: {
      "stripe-v1": types(
        "charge.failed",
        "payment_intent.payment_failed",
        "invoice.payment_failed",
        "checkout.session.async_payment_failed",
      ),
      komoju: types(...withSubmerchants("payment.failed"), "subscription.failed"),
    },
  },
  {
    name: "Disputes",
    page: "events",
    // KOMOJU has no type for a dispute. It tells of a chargeback as a refund.
    bySource: { "stripe-v1": types("charge.dispute.*") },
  },
  {
    name: "Refunds",
    page: "events",
    bySource: {
      "stripe-v1": types(
        "charge.refunded",
        "charge.refund.updated",
        "refund.created",
        "refund.updated",
        "refund.failed",
      ),
      komoju: types(
        ...withSubmerchants("payment.refunded", "payment.refund.created"),
        "refund_request.updated",
      ),
    },
  },
  { name: "Undelivered webhooks", page: "events", bySource: { "stripe-v1": "delivery_success=false" } },
  { name: "Meter errors today", page: "meter-errors", bySource: { "stripe-v2": "from=today" } },
];

/** A view that no connected source can answer is left out, since its empty list would pass for good news. */
export function builtInViews({ sources }: Pick<Catalog, "sources">): SavedView[] {
  return BUILT_IN_VIEWS.flatMap(({ name, page, bySource }) => {
    const query = sources.flatMap((source) => bySource[source.name] ?? []).join("&");
    return query ? { id: null, name, page, query } : [];
  });
}
