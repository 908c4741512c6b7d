import { modeOf, type DeskEvent, type EventRow } from "@/lib/events/event";
import type { EventFormat, Origin, Trace } from "@/lib/providers/format";
import { formatOf } from "@/lib/providers/registry";

export function formatOfEvent({ row }: DeskEvent): EventFormat {
  const format = formatOf(row.source);
  if (!format) throw new Error(`No format reads the source ${row.source}.`);
  return format;
}

export function traceOf(event: DeskEvent): Trace {
  return formatOfEvent(event).trace(event);
}

export function originOfRow({ account, context, livemode }: EventRow): Origin {
  return { account, context, mode: modeOf(livemode) };
}

/** An id or order number means something only within one account and mode. */
export function inSameAccount(a: EventRow, b: EventRow): boolean {
  return a.account === b.account && a.context === b.context && a.livemode === b.livemode;
}
