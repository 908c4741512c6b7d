import type { DeskEvent, EventDetail } from "@/lib/events/event";
import type { EventFormat, Origin } from "@/lib/providers/format";

export function detailOf(event: DeskEvent, format: EventFormat, origin: Origin): EventDetail {
  return { ...event.row, repeats: event.repeats, ...format.explain(event, origin) };
}
