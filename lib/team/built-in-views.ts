import type { Catalog } from "@/lib/model/events/reader";
import type { Concern } from "@/lib/model/fields/fields";
import { withParams } from "@/lib/model/pages/paths";
import type { SavedView, ViewPage } from "@/lib/model/team/saved-view";
import type { ViewTopic } from "@/lib/providers/format";
import { FORMATS, PROVIDERS } from "@/lib/providers/registry";

interface BuiltInView {
  name: string;
  page: ViewPage;
  /** With the archive, the view shows the objects that have this concern now, with these columns. */
  now?: { concern: Concern; columns: string };
  /** Otherwise it shows the events that each source names for this topic. */
  topic?: ViewTopic;
}

export const BUILT_IN_VIEWS: BuiltInView[] = [
  {
    name: "Failed payments",
    page: "events",
    now: { concern: "payment_failed", columns: "" },
    topic: "failedPayments",
  },
  {
    name: "Disputes",
    page: "events",
    now: { concern: "dispute_needs_answer", columns: "due" },
    topic: "disputes",
  },
  { name: "Subscriptions past due", page: "events", now: { concern: "past_due", columns: "plan" } },
  { name: "Awaiting the customer", page: "events", now: { concern: "awaiting_customer", columns: "due" } },
  { name: "Refunds", page: "events", topic: "refunds" },
  { name: "Undelivered webhooks", page: "events", topic: "undelivered" },
  { name: "Meter errors today", page: "meter-errors", topic: "meterErrorsToday" },
];

/** A view that no connected source can answer is left out, since its empty list would pass for good news. */
export function builtInViews({ sources, archive }: Pick<Catalog, "sources" | "archive">): SavedView[] {
  const isOffered = ({ source }: { source: string }) => sources.some(({ name }) => name === source);
  const concerns = PROVIDERS.filter(({ formats }) => formats.some(isOffered)).flatMap(
    (provider) => provider.concerns,
  );
  return BUILT_IN_VIEWS.flatMap(({ name, page, now, topic }) => {
    const query =
      archive && now && concerns.includes(now.concern)
        ? withParams("", { latest: "true", where: `concern:${now.concern}`, columns: now.columns }).slice(1)
        : FORMATS.filter(isOffered)
            .flatMap(({ views }) => (topic && views[topic]) ?? [])
            .join("&");
    return query ? { id: null, name, page, query } : [];
  });
}
