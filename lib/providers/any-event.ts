// What can be asked of an event without knowing its provider.
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { isPath } from "@/lib/model/fields/fields";
import { valuesAtPath } from "@/lib/model/fields/payload-path";
import { graphOf, joinGraphs } from "@/lib/model/links/graphs";
import { scopeOf, type LinkGraph, type ScopedLink } from "@/lib/model/links/link";
import { withCustomers } from "@/lib/model/links/row-customers";
import { inOrderOfHappening } from "@/lib/model/links/same-second";
import type { Provider } from "./provider";
import { formatOf, PROVIDERS } from "./registry";

export function providerOf({ source }: EventRow): Provider {
  const provider = PROVIDERS.find(({ formats }) => formats.some((format) => format.source === source));
  if (!provider) throw new Error(`No provider has the source ${source}.`);
  return provider;
}

/** Events, newest first, with those that share a second in the order in which they must have happened. */
export function inOrder(events: DeskEvent[]): DeskEvent[] {
  return inOrderOfHappening(events, (event) => formatOf(event.row.source).linksOf(event).orderHints());
}

export function scopedLinksOf(event: DeskEvent): ScopedLink[] {
  const scope = scopeOf(event.row);
  const links = formatOf(event.row.source).linksOf(event).belongsTo();
  return links.map((link) => ({ ...link, scope }));
}

/** A lookup of the event's values of any field. */
export function fieldReader(event: DeskEvent): (field: string) => string[] {
  let fields: ReturnType<Provider["fieldsOf"]> | undefined;
  return (field) =>
    isPath(field)
      ? valuesAtPath(event.payload, field)
      : ((fields ??= providerOf(event.row).fieldsOf(event))[field] ?? []);
}

/** The events as a list's rows: with these columns, and with the customers that their own links and any others give. */
export function toRows(events: DeskEvent[], columns: string[], ...others: LinkGraph[]): Promise<EventRow[]> {
  const graph = joinGraphs(graphOf(events.flatMap(scopedLinksOf)), ...others);
  const rows = events.map((event) => {
    if (columns.length === 0) return event.row;
    const valuesOf = fieldReader(event);
    return {
      ...event.row,
      columns: Object.fromEntries(columns.map((field) => [field, valuesOf(field)[0] ?? null])),
    };
  });
  return withCustomers(graph, rows);
}
