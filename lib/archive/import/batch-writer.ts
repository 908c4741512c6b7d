import { setTimeout as sleep } from "node:timers/promises";
import type { Order } from "@/lib/archive/write/assign-keys";
import type { EventRecord } from "@/lib/archive/write/record";
import { EventStore, type ArrivalListener, type Outcome } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";

// Ids are random, so each commit writes a page of an index for nearly every event, up to the whole index. Only a large
// batch makes up for that. A webhook may wait this long meanwhile, and providers allow it ten times as much.
const TRANSACTION_MS = 1000;
/** Longer than a waiting writer's pause between tries, so that it always gets its turn. */
const GAP_MS = 5;
const [FEWEST_BYTES, MOST_BYTES] = [2 ** 20, 6 * 2 ** 20];

export interface SizedRecord {
  record: EventRecord;
  bytes: number;
}

/** Stores events in transactions short enough for a running server's own writes to get their turn. */
export class BatchWriter {
  readonly outcome: Outcome = { added: 0, known: 0, skipped: 0 };
  /** About as much as one transaction can take. */
  batchBytes = FEWEST_BYTES;
  private readonly store: EventStore;
  private turn: Promise<unknown> = Promise.resolve();
  private latest: Promise<void> = Promise.resolve();

  constructor(db: Database, retentionDays: number | null, listener?: ArrivalListener) {
    this.store = new EventStore({ ...db, write: (work) => this.inTurn(db, work) }, retentionDays, listener);
  }

  /** Resolves when there is room for more. */
  async write(records: SizedRecord[], order: Order): Promise<void> {
    let batch: EventRecord[] = [];
    let size = 0;
    for (const { record, bytes } of records) {
      // The margin keeps a batch that is only just full in one transaction.
      if (size > this.batchBytes * 1.5) {
        await this.send(batch, order);
        [batch, size] = [[], 0];
      }
      batch.push(record);
      size += bytes;
    }
    await this.send(batch, order);
  }

  /** Resolves when everything is on disk. */
  finish(): Promise<void> {
    return this.latest;
  }

  private async send(batch: EventRecord[], order: Order): Promise<void> {
    const previous = this.latest;
    const stored = this.store.addRecords(batch, { fetched: false, imported: true, order }).then((outcome) => {
      for (const name of ["added", "known", "skipped"] as const) this.outcome[name] += outcome[name];
    });
    this.latest = Promise.all([previous, stored]).then(() => {});
    // A failure is thrown by the next call.
    this.latest.catch(() => {});
    // PostgreSQL writes while we gather the next batch. SQLite writes on this thread, and would hold its lock for both.
    await (this.store.db.dialect === "postgres" ? previous : this.latest);
  }

  private inTurn<Result>(db: Database, work: (tx: Sql) => Promise<Result>): Promise<Result> {
    let startMs = 0;
    const written = this.turn.then(async () => {
      const result = await db.write((tx) => {
        startMs = performance.now();
        return work(tx);
      });
      const fitting = this.batchBytes * Math.sqrt(TRANSACTION_MS / (performance.now() - startMs));
      this.batchBytes = Math.min(Math.max(fitting, FEWEST_BYTES), MOST_BYTES);
      return result;
    });
    this.turn = written.then(() => sleep(GAP_MS));
    this.turn.catch(() => {});
    return written;
  }
}
