import { modeOf, type DeskEvent, type EventRow } from "@/lib/model/events/event";
import type { Origin, EventLinks } from "@/lib/providers/format";
import { formatOf } from "@/lib/providers/registry";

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
