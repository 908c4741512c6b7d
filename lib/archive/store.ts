import type { Database } from "@/lib/db/database";
import { placeText } from "@/lib/db/place";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent } from "@/lib/events/event";
import { DAY_MS } from "@/lib/events/time-units";
import { noteSightings } from "@/lib/team/sightings";
import { withoutErased } from "./erasures";
import { numberKinds } from "./kinds";
import { placeArrivals, readTiesInUse, type Order } from "./placement";
import { NOTIFICATION, toRecord, type EventRecord } from "./record";
import { removePlaces } from "./remove";
import { countEvents, recountMeterErrors } from "./rollups";
import { TAGS } from "./terms";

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

export interface Outcome {
  added: number;
  known: number;
  /** Erased earlier, or older than the archive keeps. */
  skipped: number;
}

type Placed = EventRecord & { place: bigint };

const keyOf = ({ account, id }: { account: string; id: string }) => `${account} ${id}`;

/** The one way into the archive, for sync, webhooks and imports alike. A repeat adds no row and no count. */
export class EventStore {
  constructor(
    readonly db: Database,
    readonly retentionDays: number | null = null,
    private readonly alerting = false,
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
      .select(["id", "account", "fullness", placeText()])
      .where("id", "in", db.texts(afterId ? [...ids, afterId] : ids))
      .execute();
    const heldByKey = new Map(stored.map((held) => [keyOf(held), { ...held, place: BigInt(held.text) }]));

    const arrivals = records.map(({ row, createdMs }) => ({
      createdMs,
      held: heldByKey.get(keyOf(row))?.place ?? null,
    }));
    const above =
      heldByKey.get(keyOf({ account: records[0]?.row.account ?? "", id: afterId ?? "" }))?.place ?? null;
    const places = placeArrivals(arrivals, await readTiesInUse(db, tx, arrivals), order, above);

    const written: Placed[] = [];
    const replaced: bigint[] = [];
    for (const [index, record] of records.entries()) {
      const place = places[index] ?? 0n;
      const held = heldByKey.get(keyOf(record.row));
      const moved = order === "listed" && place !== held?.place;
      if (held && (record.fullness < held.fullness || (record.fullness === held.fullness && !moved)))
        continue;
      if (held) replaced.push(held.place);
      written.push({ ...record, place });
    }
    await this.noteProblems(tx, written, news);
    await removePlaces(db, tx, replaced);
    await this.insert(
      tx,
      written.sort((a, b) => (a.place < b.place ? -1 : 1)),
    );
    const bare = written.filter(({ fullness }) => fullness === NOTIFICATION);
    await this.awaitDetails(
      tx,
      imported ? bare.filter(({ meterErrors }) => meterErrors.length > 0) : bare,
      news,
    );
    return written.length - replaced.length;
  }

  private async noteProblems(tx: Sql, records: EventRecord[], news: boolean): Promise<void> {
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
    const found = reports.flatMap(({ row, sightings }) => {
      const as = news || keys.has(keyOf(row)) ? "news" : "history";
      return sightings.map((sighting) => ({ ...sighting, as }) as const);
    });
    await noteSightings(tx, found, this.alerting);
  }

  private async insert(tx: Sql, records: Placed[]): Promise<void> {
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
      ["place", "id", "account", "kind", "failed", "repeats", "fullness", "row_json"],
      events.map((e) => [
        e.place,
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
      ["place", "payload"],
      events.map((e) => [e.place, e.payloadJson]),
    );
    await db.indexTerms(
      tx,
      events.map(({ place, terms, kind }) => ({ place, terms: `${TAGS.kind(kind)} ${terms}` })),
    );
    await countEvents(db, tx, events, 1);

    const reports = events.filter((event) => event.meterErrors.length > 0);
    await db.insertRows(
      tx,
      "meter_errors",
      ["place", "problem", "errors", "usage_ms", "shape"],
      reports.flatMap(({ place, meterErrors }) => meterErrors.map((cells) => [place, ...cells])),
    );
    await recountMeterErrors(
      db,
      tx,
      reports.map(({ place }) => place),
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
