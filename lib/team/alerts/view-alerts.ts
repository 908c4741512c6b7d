// An event that has just happened is noted in the transaction that stores it. Once a burst is over, the noted events are
// tried against each view that alerts, and the matches of each become one message in the outbox.
import { chunk } from "es-toolkit";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { isDeskError } from "@/lib/model/desk-error";
import { eventKey, type EventRow } from "@/lib/model/events/event";
import type { Arrival } from "@/lib/model/meter-errors/sighting";
import { parseFilter, type EventFilter } from "@/lib/model/search/filter";
import { RULES } from "@/lib/providers/registry";
import { MOST_LINES, viewMessage } from "./view-text";

/** A burst is over after this long without an event, and is cut into a message at least this often. */
const BURST_MS = { quiet: 10_000, longest: 60_000 };
const MOST_EVENTS = 20_000;

type EventName = Pick<EventRow, "id" | "account">;

export interface StoredEvents {
  /** Those of these events that the filter's page would list, newest first. */
  matching(filter: EventFilter, events: EventName[]): Promise<EventName[]>;
  /** Those that are still held, with their deadlines in the column `due`. */
  rows(events: EventName[]): Promise<EventRow[]>;
}

const alertingViews = (db: Sql) => db.selectFrom("saved_views").where("alerts", "=", 1);

/** Part of the archive's listener. */
export async function noteNewEvents(db: Database, tx: Sql, arrivals: Arrival[]): Promise<void> {
  const rows = arrivals.flatMap(({ firstHeard, isNews }) =>
    firstHeard && isNews ? [[firstHeard.id, firstHeard.account, Date.now()]] : [],
  );
  if (rows.length === 0 || !(await alertingViews(tx).select("id").executeTakeFirst())) return;
  await db.insert(tx, {
    table: "new_events",
    columns: ["id", "account", "at_ms"],
    rows,
    suffix: "on conflict do nothing",
  });
}

export class ViewAlerts {
  constructor(
    private readonly db: Database,
    private readonly stored: StoredEvents,
    private readonly origin: string,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Moves a finished burst's matches into the outbox. Instances may race: whichever takes an event sends it. */
  async collect(): Promise<void> {
    const { db } = this;
    const noted = db.read.selectFrom("new_events");
    const { first, last } = await noted
      .select(({ fn }) => [fn.min("at_ms").as("first"), fn.max("at_ms").as("last")])
      .executeTakeFirstOrThrow();
    const ageMs = (ms: number) => Math.abs(Date.now() - ms);
    if (!first || (ageMs(last) < BURST_MS.quiet && ageMs(first) < BURST_MS.longest)) return;

    const events = await noted.select(["id", "account"]).orderBy("at_ms").limit(MOST_EVENTS).execute();
    const matchesByView = new Map<number, EventName[]>();
    for (const { id, query } of await alertingViews(db.read).select(["id", "query"]).execute())
      matchesByView.set(id, await this.matchesOf(query, events));

    await db.write(async (tx) => {
      const taken = await takeNoted(tx, events);
      for (const [view_id, matches] of matchesByView) {
        const own = matches.filter((match) => taken.has(eventKey(match)));
        if (own.length > 0)
          await tx
            .insertInto("view_alerts")
            .values({ view_id, events: JSON.stringify(own) })
            .execute();
      }
    });
  }

  /** Null if the view no longer alerts, or its events have been erased. */
  async message(alert: { view_id: number; events: string }): Promise<object | null> {
    const view = await alertingViews(this.db.read)
      .selectAll()
      .where("id", "=", alert.view_id)
      .executeTakeFirst();
    const events = JSON.parse(alert.events) as EventName[];
    const rows = view ? await this.stored.rows(events.slice(0, MOST_LINES)) : [];
    const more = events.slice(MOST_LINES).length;
    return view && rows.length + more > 0 ? viewMessage(view, rows, more, this.origin) : null;
  }

  private async matchesOf(query: string, events: EventName[]): Promise<EventName[]> {
    try {
      return await this.stored.matching(
        parseFilter(new URLSearchParams(query), Date.now(), RULES.text),
        events,
      );
    } catch (error) {
      // A view of an account that is gone must not hold up the others. Anything else is tried again.
      if (!isDeskError(error, "invalid_parameter")) throw error;
      this.report(new Error(`A saved view can no longer alert. ${error.message}`));
      return [];
    }
  }
}

async function takeNoted(tx: Sql, events: EventName[]): Promise<Set<string>> {
  const taken = new Set<string>();
  for (const part of chunk(events, 200)) {
    const rows = await tx
      .deleteFrom("new_events")
      .where((row) => row.or(part.map(({ id, account }) => row.and({ id, account }))))
      .returning(["id", "account"])
      .execute();
    for (const row of rows) taken.add(eventKey(row));
  }
  return taken;
}
