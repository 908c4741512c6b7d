import { withoutErasedEvents } from "@/lib/archive/erase/erasures";
import type { Database } from "@/lib/db/database";
import { sortKeyAt } from "@/lib/db/sort-key";
import { eventKey, type DeskEvent } from "@/lib/model/events/event";

/**
 * The events that the archive held after one numbered write. While a backfill keeps adding more, this is what settles,
 * for every page of one list alike, whether the archive or the provider lists an event.
 */
export class ArchiveSnapshot {
  constructor(
    private readonly db: Database,
    readonly arrival: number,
    /** Events before this are out of view, and count as not held. */
    readonly keepsFromMs: number,
  ) {}

  async held(events: DeskEvent[]): Promise<DeskEvent[]> {
    const rows = await this.db.read
      .selectFrom("events")
      .select(["id", "account"])
      .where("id", "in", this.db.texts(events.map(({ row }) => row.id)))
      .where("arrival", "<=", this.arrival)
      .where("sort_key", ">=", sortKeyAt(this.keepsFromMs))
      .execute();
    const keys = new Set(rows.map(eventKey));
    return events.filter(({ row }) => keys.has(eventKey(row)));
  }

  /** Those of a provider's events that were neither held nor erased. */
  async lacking(events: DeskEvent[]): Promise<DeskEvent[]> {
    const held = new Set(await this.held(events));
    return withoutErasedEvents(
      this.db,
      events.filter((event) => !held.has(event)),
    );
  }
}
