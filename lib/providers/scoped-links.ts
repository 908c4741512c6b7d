import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { graphOf, joinGraphs } from "@/lib/model/links/graphs";
import { scopeOf, type LinkGraph, type ScopedLink } from "@/lib/model/links/link";
import { withCustomers } from "@/lib/model/links/row-customers";
import { formatOf } from "./registry";

export function scopedLinksOf(event: DeskEvent): ScopedLink[] {
  const scope = scopeOf(event.row);
  const links = formatOf(event.row.source).linksOf(event).belongsTo();
  return links.map((link) => ({ ...link, scope }));
}

/** The events' rows, with the customers that their own links and any others give them. */
export function rowsWithCustomers(events: DeskEvent[], ...others: LinkGraph[]): Promise<EventRow[]> {
  const graph = joinGraphs(graphOf(events.flatMap(scopedLinksOf)), ...others);
  return withCustomers(
    graph,
    events.map(({ row }) => row),
  );
}
