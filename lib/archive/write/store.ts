import { numberKinds } from "@/lib/archive/derive/kinds";
import { NOTIFICATION, toRecord, type EventRecord } from "@/lib/archive/derive/record";
import { countEvents, recountMeterErrors } from "@/lib/archive/derive/rollups";
import { TAGS } from "@/lib/archive/derive/terms";
import { withoutErased } from "@/lib/archive/erase/erasures";
import type { Database } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Arrival } from "@/lib/model/meter-errors/sighting";
import { DAY_MS } from "@/lib/model/time/time-units";
import { assignSortKeys, readTiesInUse, type Order } from "./assign-keys";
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

type Keyed = EventRecord & { sortKey: bigint };

const keyOf = ({ account, id }: { account: string; id: string }) => `${account} ${id}`;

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
      const admitted = await withoutErased(db, tx, recent);
      const added = await this.merge(tx, fullestOfEach(admitted), delivery);
      return { added, known: admitted.length - added, skipped: records.length - admitted.length };
    });
  }

  private async merge(tx: Sql, records: EventRecord[], delivery: Delivery): Promise<number> {
    const { order, afterId, imported, news = false } = delivery;
    const { db } = this;
    const ids = records.map(({ row }) => row.id);
    const stored = await tx
      .selectFrom("events")
      .select(["id", "account", "fullness", sortKeyText()])
      .where("id", "in", db.texts(afterId ? [...ids, afterId] : ids))
      .execute();
    const heldByKey = new Map(stored.map((held) => [keyOf(held), { ...held, sortKey: BigInt(held.text) }]));

    const arrivals = records.map(({ row, createdMs }) => ({
      createdMs,
      held: heldByKey.get(keyOf(row))?.sortKey ?? null,
    }));
    const above =
      heldByKey.get(keyOf({ account: records[0]?.row.account ?? "", id: afterId ?? "" }))?.sortKey ?? null;
    const sortKeys = assignSortKeys(arrivals, await readTiesInUse(db, tx, arrivals), order, above);

    const written: Keyed[] = [];
    const replaced: bigint[] = [];
    for (const [index, record] of records.entries()) {
      const sortKey = sortKeys[index] ?? 0n;
      const held = heldByKey.get(keyOf(record.row));
      const moved = order === "listed" && sortKey !== held?.sortKey;
      if (held && (record.fullness < held.fullness || (record.fullness === held.fullness && !moved)))
        continue;
      if (held) replaced.push(held.sortKey);
      written.push({ ...record, sortKey });
    }
    await this.tellListener(tx, written, news);
    await removeEvents(db, tx, replaced);
    await this.insert(
      tx,
      written.sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1)),
    );
    const bare = written.filter(({ fullness }) => fullness === NOTIFICATION);
    await this.awaitDetails(
      tx,
      imported ? bare.filter(({ meterErrors }) => meterErrors.length > 0) : bare,
      news,
    );
    return written.length - replaced.length;
  }

  private async tellListener(tx: Sql, records: EventRecord[], news: boolean): Promise<void> {
    const reports = records.filter(({ sightings }) => sightings.length > 0);
    if (reports.length === 0) return;
    // Details are news if their notification was, whichever way they come.
    const announced = await tx
      .selectFrom("pending_details")
      .select(["account", "id"])
      .where("news", "=", 1)
      .where("id", "in", this.db.texts(reports.map(({ row }) => row.id)))
      .execute();
    const keys = new Set(announced.map(keyOf));
    await this.listener(
      tx,
      reports.map(({ row, sightings }) => ({ sightings, isNews: news || keys.has(keyOf(row)) })),
    );
  }

  private async insert(tx: Sql, records: Keyed[]): Promise<void> {
    if (records.length === 0) return;
    const { db } = this;
    const kinds = await numberKinds(
      tx,
      records.map((record) => record.kind),
    );
    const events = records.map((record, index) => ({
      ...record,
      kind: kinds[index] ?? 0,
      failed: Number(record.row.tone === "failure"),
    }));

    await db.insertRows(
      tx,
      "events",
      ["sort_key", "id", "account", "kind", "failed", "repeats", "fullness", "row_json"],
      events.map((e) => [
        e.sortKey,
        e.row.id,
        e.row.account,
        e.kind,
        e.failed,
        e.repeats,
        e.fullness,
        e.rowJson,
      ]),
    );
    await db.insertRows(
      tx,
      "payloads",
      ["sort_key", "payload"],
      events.map((e) => [e.sortKey, e.payloadJson]),
    );
    await db.indexTerms(
      tx,
      events.map(({ sortKey, terms, kind }) => ({ sortKey, terms: `${TAGS.kind(kind)} ${terms}` })),
    );
    await countEvents(db, tx, events, 1);

    const reports = events.filter((event) => event.meterErrors.length > 0);
    await db.insertRows(
      tx,
      "meter_errors",
      ["sort_key", "problem", "errors", "usage_ms", "shape"],
      reports.flatMap(({ sortKey, meterErrors }) => meterErrors.map((cells) => [sortKey, ...cells])),
    );
    await recountMeterErrors(
      db,
      tx,
      reports.map(({ sortKey }) => sortKey),
    );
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
    await this.db.insertRows(tx, "pending_details", columns, rows, "on conflict do nothing");
  }
}

function fullestOfEach(records: EventRecord[]): EventRecord[] {
  const byKey = new Map<string, EventRecord>();
  for (const record of records) {
    const key = keyOf(record.row);
    if (record.fullness > (byKey.get(key)?.fullness ?? -1)) byKey.set(key, record);
  }
  return [...byKey.values()];
}
