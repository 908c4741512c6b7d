import type { EventRecord } from "@/lib/archive/write/record";
import { EventStore, type Delivery, type Outcome } from "@/lib/archive/write/store";
import { readPolicy, storedDays } from "./policy";

/** The server's store. During a grace period it also takes events that are out of view, since they may come only once. */
export class GracePeriodStore extends EventStore {
  override async addRecords(records: EventRecord[], delivery: Delivery): Promise<Outcome> {
    const { db, retentionDays, listener } = this;
    const days = storedDays(await readPolicy(db.read, retentionDays));
    return new EventStore(db, days, listener).addRecords(records, delivery);
  }
}
