import { addDerived } from "@/lib/archive/derive/derived-tables";
import { arrivalRows } from "@/lib/archive/derive/progress";
import { withoutErased } from "@/lib/archive/erase/erasures";
import { carryOnErasures } from "@/lib/archive/erase/late-erasure";
import type { Database, Rows } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { eventKey, modeOf, type DeskEvent } from "@/lib/model/events/event";
import type { Arrival } from "@/lib/model/meter-errors/sighting";
import { DAY_MS } from "@/lib/model/time/time-units";
import { assignSortKeys, type Order } from "./assign-keys";
import { readPresentState, type PresentState } from "./present-state";
import { COPY_RANKS, payloadRows, toRecord, type EventRecord } from "./record";
import { removeEvents } from "./remove";

export interface Delivery {
  /** Whether we read these from the provider's API ourselves. Such a copy replaces a webhook's or a file's. */
  fetched: boolean;
  order: Order;
  /** A file can hold thousands of bare events. Only its meter reports are worth a read each for their details. */
  imported?: boolean;
  /** For a `listed` page: the id of the last event on the page before. */
  afterId?: string | null;
  /** Whether these came by poll or webhook, and so may raise alerts. History never does. */
  news?: boolean;
}

/** Told of events inside the transaction that stores them, so that what it writes is kept or lost with them. */
export type ArrivalListener = (tx: Sql, arrivals: Arrival[]) => Promise<void>;

export interface Outcome {
  added: number;
  known: number;
  /** Erased earlier, or older than the archive keeps. */
  skipped: number;
}

/** The last two are those of the stored copy that the record replaces. */
type KeyedRecord = EventRecord & { sortKey: bigint; arrival?: number; replacesRank?: number };

/** Whether a copy is a thin notification whose details are still to be fetched. */
const isBare = (copyRank?: number) => copyRank === COPY_RANKS.notification.received;

/** The one way into the archive, for sync, webhooks and imports alike. A repeat adds no row and no count. */
export class EventStore {
  constructor(
    readonly db: Database,
    readonly retentionDays: number | null = null,
    protected readonly listener: ArrivalListener = async () => {},
  ) {}

  /** Events before this are not kept. */
  get keepsFromMs(): number {
    return this.retentionDays === null ? 0 : Math.max(0, Date.now() - this.retentionDays * DAY_MS);
  }

  /** All or nothing, and on disk when it resolves. */
  async add(events: DeskEvent[], delivery: Delivery): Promise<Outcome> {
    return this.addRecords(
      events.map((event) => toRecord(event, delivery.fetched)),
      delivery,
    );
  }

  async addRecords(records: EventRecord[], delivery: Delivery): Promise<Outcome> {
    const { db, keepsFromMs } = this;
    const recent = records.filter(({ createdMs }) => createdMs >= keepsFromMs);
    if (recent.length === 0) return { added: 0, known: 0, skipped: records.length };

    return db.write(async (tx) => {
      const readPresent = () => readPresentState(db, tx, recent, delivery.afterId);
      let present = await readPresent();
      const hasErasures = present.anyErasure.length > 0;
      if (hasErasures && (await carryOnErasures(db, tx, recent))) present = await readPresent();
      const admitted = hasErasures ? await withoutErased(db, tx, recent) : recent;
      const added = await this.merge(tx, bestCopyOfEach(admitted), delivery, present);
      return { added, known: admitted.length - added, skipped: records.length - admitted.length };
    });
  }

  private async merge(
    tx: Sql,
    records: EventRecord[],
    delivery: Delivery,
    present: PresentState,
  ): Promise<number> {
    const { order, afterId, imported, news = false } = delivery;
    const { db } = this;
    const heldByKey = new Map(
      present.held.map((held) => [eventKey(held), { ...held, sortKey: BigInt(held.text) }]),
    );

    const incoming = records.map(({ row, createdMs }) => ({
      createdMs,
      held: heldByKey.get(eventKey(row))?.sortKey ?? null,
    }));
    const above =
      heldByKey.get(eventKey({ account: records[0]?.row.account ?? "", id: afterId ?? "" }))?.sortKey ?? null;
    const sortKeys = assignSortKeys(incoming, present.ties, order, above);

    const written: KeyedRecord[] = [];
    const replaced: bigint[] = [];
    for (const [index, record] of records.entries()) {
      const sortKey = sortKeys[index] ?? 0n;
      const held = heldByKey.get(eventKey(record.row));
      const moved = order === "listed" && sortKey !== held?.sortKey;
      if (held && (record.copyRank < held.copy_rank || (record.copyRank === held.copy_rank && !moved)))
        continue;
      if (held) replaced.push(held.sortKey);
      written.push({ ...record, sortKey, arrival: held?.arrival, replacesRank: held?.copy_rank });
    }
    await this.tellListener(tx, written, news);
    await removeEvents(db, tx, replaced);
    await this.insert(
      tx,
      written.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1)),
      present,
    );
    const bare = written.filter(({ copyRank }) => isBare(copyRank));
    await this.awaitDetails(
      tx,
      imported ? bare.filter(({ derived }) => derived.meterErrors.length > 0) : bare,
      news,
    );
    return written.length - replaced.length;
  }

  private async tellListener(tx: Sql, records: KeyedRecord[], news: boolean): Promise<void> {
    const told = records.filter(
      ({ sightings, replacesRank }) => news || sightings.length > 0 || isBare(replacesRank),
    );
    if (told.length === 0) return;
    // Details are news if their notification was, whichever way they come.
    const completing = told.filter(({ replacesRank }) => replacesRank !== undefined).map(({ row }) => row.id);
    const announced =
      completing.length === 0
        ? []
        : await tx
            .selectFrom("pending_details")
            .select(["account", "id"])
            .where("news", "=", 1)
            .where("id", "in", this.db.texts(completing))
            .execute();
    const keys = new Set(announced.map(eventKey));
    const arrivals = told.map(({ row: { id, account }, sightings, copyRank, replacesRank }): Arrival => {
      const wasAnnounced = keys.has(eventKey({ id, account }));
      const isFirst =
        !isBare(copyRank) && (replacesRank === undefined || (isBare(replacesRank) && wasAnnounced));
      return { sightings, isNews: news || wasAnnounced, ...(isFirst && { firstHeard: { id, account } }) };
    });
    await this.listener(tx, arrivals);
  }

  private async insert(tx: Sql, records: KeyedRecord[], { writes, kinds }: PresentState): Promise<void> {
    if (records.length === 0) return;
    const { db } = this;
    const thisArrival = (writes[0]?.arrivals ?? 0) + 1;
    const origins: Rows = {
      table: "events",
      columns: ["sort_key", "id", "account", "source", "context", "mode", "copy_rank", "arrival"],
      rows: records.map(({ sortKey, row, copyRank, arrival = thisArrival }) => [
        sortKey,
        row.id,
        row.account,
        row.source,
        // PostgreSQL cannot store a zero character.
        row.context?.replaceAll("\0", "") ?? null,
        modeOf(row.livemode) ?? "",
        copyRank,
        arrival,
      ]),
    };
    const stored = [arrivalRows(thisArrival), origins, payloadRows(records)];
    await addDerived(db, tx, records, { stored, knownKinds: kinds });
  }

  private async awaitDetails(tx: Sql, records: EventRecord[], news: boolean): Promise<void> {
    const columns = ["id", "account", "source", "context", "created_ms", "attempts", "due_ms", "news"];
    const rows = records.map(({ row, createdMs }) => [
      row.id,
      row.account,
      row.source,
      row.context,
      createdMs,
      0,
      0,
      Number(news),
    ]);
    await this.db.insert(tx, { table: "pending_details", columns, rows, suffix: "on conflict do nothing" });
  }
}

function bestCopyOfEach(records: EventRecord[]): EventRecord[] {
  const byKey = new Map<string, EventRecord>();
  for (const record of records) {
    const key = eventKey(record.row);
    if (record.copyRank > (byKey.get(key)?.copyRank ?? -1)) byKey.set(key, record);
  }
  return [...byKey.values()];
}
