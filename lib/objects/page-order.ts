import { uniq } from "es-toolkit";
import { eventKey, type DeskEvent } from "@/lib/model/events/event";
import type { EventFilter } from "@/lib/model/search/filter";
import { inOrder } from "@/lib/providers/any-event";
import { collectEvents, type Reader } from "./collect-events";

/**
 * A page's events in the order in which they happened. Where the page cuts through a second, all of that second is put
 * in order, and the page gets the events that then stand where its own stood. So each is still listed once.
 */
export async function putInOrder(
  reader: Reader,
  filter: EventFilter,
  page: DeskEvent[],
  isCut: boolean,
): Promise<DeskEvent[]> {
  const edges = !isCut ? [] : uniq([page[0], page.at(-1)].flatMap((event) => event?.createdMs ?? []));
  const inner = page.filter(({ createdMs }) => !edges.includes(createdMs));
  const edgeSeconds = await Promise.all(
    edges.map(
      async (fromMs) => (await collectEvents(reader, { ...filter, fromMs, toMs: fromMs + 1 })).events,
    ),
  );
  const replacements = new Map(
    [inner, ...edgeSeconds].flatMap((events) => {
      const ordered = inOrder(events);
      return events.map((event, index) => [eventKey(event.row), ordered[index]] as const);
    }),
  );
  return page.map((event) => replacements.get(eventKey(event.row)) ?? event);
}
