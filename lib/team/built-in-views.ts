import type { Catalog } from "@/lib/model/events/reader";
import type { SavedView, ViewPage } from "@/lib/model/team/saved-view";
import type { ViewTopic } from "@/lib/providers/format";
import { FORMATS } from "@/lib/providers/registry";

const VIEWS: { name: string; page: ViewPage; topic: ViewTopic }[] = [
  { name: "Failed payments", page: "events", topic: "failedPayments" },
  { name: "Disputes", page: "events", topic: "disputes" },
  { name: "Refunds", page: "events", topic: "refunds" },
  { name: "Undelivered webhooks", page: "events", topic: "undelivered" },
  { name: "Meter errors today", page: "meter-errors", topic: "meterErrorsToday" },
];

/** Each view, with what each source adds to its filter. */
export const BUILT_IN_VIEWS = VIEWS.map(({ name, page, topic }) => ({
  name,
  page,
  bySource: Object.fromEntries(FORMATS.map(({ source, views }) => [source, views[topic]])),
}));

/** A view that no connected source can answer is left out, since its empty list would pass for good news. */
export function builtInViews({ sources }: Pick<Catalog, "sources">): SavedView[] {
  return BUILT_IN_VIEWS.flatMap(({ name, page, bySource }) => {
    const query = sources.flatMap((source) => bySource[source.name] ?? []).join("&");
    return query ? { id: null, name, page, query } : [];
  });
}
