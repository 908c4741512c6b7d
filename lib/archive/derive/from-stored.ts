import type { Database } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent } from "@/lib/model/events/event";
import { parseJson } from "@/lib/model/json";
import { FORMATS } from "@/lib/providers/registry";

export interface RereadEvent {
  sortKey: bigint;
  event: DeskEvent;
  /** Whether the event's payload masks more than the stored one does. */
  masksMore: boolean;
}

/** Reads stored payloads as if they had just arrived, newest first. One that this release cannot read is left out. */
export async function rereadEvents(db: Database, tx: Sql, sortKeys: bigint[]): Promise<RereadEvent[]> {
  if (sortKeys.length === 0) return [];
  const stored = await tx
    .selectFrom("events")
    .innerJoin("payloads", "payloads.sort_key", "events.sort_key")
    .select(["account", "source", "context", "mode", "payload", sortKeyText("events.sort_key")])
    .where("events.sort_key", "in", db.integers(sortKeys))
    .orderBy("events.sort_key", "desc")
    .execute();
  return stored.flatMap(({ text, account, source, context, mode, payload }) => {
    const parsed = parseJson(payload);
    const format = FORMATS.find((known) => known.source === source);
    const event = format?.toEvent(parsed, { account, context, mode: mode || null });
    // Masking gives back the very same object when it finds nothing.
    return event ? { sortKey: BigInt(text), event, masksMore: event.payload !== parsed } : [];
  });
}
