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

/**
 * The histories of one kind of object among these events, which come oldest first and each hold a copy of theirs.
 * A stored payload is parsed only once its copy is used, and most earlier copies never are.
 */
export function historiesOf(
  events: DeskEvent[],
  kind: string,
  objectOf: (event: DeskEvent) => JsonObject | null,
): History[] {
  const histories = new Map<string, History>();
  for (const event of events) {
    const { id, type } = event.row.object ?? {};
    if (!id || type !== kind) continue;
    const latest = {
      event,
      get object() {
        return objectOf(event) ?? {};
      },
    };
    const history: History = histories.get(id) ?? { id, copies: [], latest };
    history.copies.push(latest);
    histories.set(id, { ...history, latest });
  }
  return [...histories.values()];
}
