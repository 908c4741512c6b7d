import type { DeskEvent, EventDetail } from "@/lib/model/events/event";
import type { EventFormat, Origin } from "./format";

export function detailOf(event: DeskEvent, format: EventFormat, origin: Origin): EventDetail {
  return { ...event.row, repeats: event.repeats, ...format.factsOf(event, origin) };
}
