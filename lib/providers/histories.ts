import type { DeskEvent } from "@/lib/model/events/event";
import type { JsonObject } from "@/lib/model/json";

/** An object as one event has it. */
export interface Copy {
  object: JsonObject;
  event: DeskEvent;
}

/** Every copy of one object, oldest first. */
export interface History {
  id: string;
  copies: Copy[];
  latest: Copy;
}

/** The histories of one kind of object among these events, which come oldest first. */
export function historiesOf(
  events: DeskEvent[],
  kind: string,
  objectOf: (event: DeskEvent) => JsonObject | null,
): History[] {
  const histories = new Map<string, History>();
  for (const event of events) {
    const { id, type } = event.row.object ?? {};
    const object = type === kind && objectOf(event);
    if (!id || !object) continue;
    const latest = { object, event };
    histories.set(id, { id, copies: [...(histories.get(id)?.copies ?? []), latest], latest });
  }
  return [...histories.values()];
}
