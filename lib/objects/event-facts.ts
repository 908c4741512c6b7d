import { modeOf, type DeskEvent, type EventRow } from "@/lib/model/events/event";
import { inOrderOfHappening } from "@/lib/model/links/same-second";
import type { Origin, EventLinks } from "@/lib/providers/format";
import type { Provider } from "@/lib/providers/provider";
import { formatOf, PROVIDERS } from "@/lib/providers/registry";

export function linksOf(event: DeskEvent): EventLinks {
  return formatOf(event.row.source).linksOf(event);
}

export function factsOf(event: DeskEvent) {
  return formatOf(event.row.source).factsOf(event, originOfRow(event.row));
}

export function originOfRow({ account, context, livemode }: EventRow): Origin {
  return { account, context, mode: modeOf(livemode) };
}

/** An id or order number means something only within one account and mode. */
export function inSameAccount(a: EventRow, b: EventRow): boolean {
  return a.account === b.account && a.context === b.context && a.livemode === b.livemode;
}

/** Events, newest first, with those that share a second in the order in which they must have happened. */
export function inOrder(events: DeskEvent[]): DeskEvent[] {
  return inOrderOfHappening(events, (event) => linksOf(event).orderHints());
}

export function providerOf({ source }: EventRow): Provider {
  const provider = PROVIDERS.find(({ formats }) => formats.some((format) => format.source === source));
  if (!provider) throw new Error(`No provider has the source ${source}.`);
  return provider;
}
