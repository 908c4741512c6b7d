import { setImmediate as nextTurn } from "node:timers/promises";
import { databaseFailure } from "@/lib/db/failure";
import type { DeskEvent } from "@/lib/model/events/event";
import { toRecord, type EventRecord } from "./record";
import type { EventStore } from "./store";

const MOST_PER_COMMIT = 200;

interface Waiting {
  record: EventRecord;
  resolve(): void;
  reject(error: unknown): void;
}

/** Stores webhooks' events. Those that arrive during one commit share the next, so none waits for a timer. */
export class SharedCommits {
  private readonly waiting: Waiting[] = [];
  private writing = false;

  constructor(private readonly store: Pick<EventStore, "addRecords">) {}

  /** Resolves once the event is on disk and can be listed. */
  add(event: DeskEvent): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ record: toRecord(event, false), resolve, reject });
      if (!this.writing) void this.writeAll();
    });
  }

  private async writeAll(): Promise<void> {
    this.writing = true;
    while (this.waiting.length > 0) {
      // SQLite commits on this thread, so the requests that came meanwhile have yet to be read.
      await nextTurn();
      await this.commit(this.waiting.splice(0, MOST_PER_COMMIT));
    }
    this.writing = false;
  }

  private async commit(batch: Waiting[]): Promise<void> {
    try {
      const records = batch.map(({ record }) => record);
      await this.store.addRecords(records, { fetched: false, order: "oldest-first", news: true });
      for (const { resolve } of batch) resolve();
    } catch (error) {
      const isOutage = databaseFailure(error)?.outage;
      if (batch.length === 1 || isOutage) {
        // A frozen database would keep those behind waiting as long again.
        for (const { reject } of [...batch, ...(isOutage ? this.waiting.splice(0) : [])]) reject(error);
      } else {
        // One of them may be at fault, and must not fail the others.
        for (const one of batch) await this.commit([one]);
      }
    }
  }
}
