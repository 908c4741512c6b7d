import type { DeskError } from "@/lib/model/desk-error";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";

export interface Health {
  lastSuccessMs: number | null;
  /** The last attempt's failure, in our own words. */
  error: { code: string; message: string; sinceMs: number } | null;
}

export function failedNow({ error }: Health, { code, message }: DeskError): Health["error"] {
  return { code, message, sinceMs: error?.sinceMs ?? Date.now() };
}

/** What this process has seen of one source. */
export class Traffic implements Health {
  lastSuccessMs: number | null = null;
  error: Health["error"] = null;
  /** Requests that no database has been told of. */
  readonly readsByDay = new Map<number, number>();

  /** All requests since the start, and those by sync that its budget has yet to be charged with. */
  totalReads = 0;
  unsettledReads = 0;

  countRequest(bySync = false): void {
    this.countReads(1);
    this.totalReads++;
    if (bySync) this.unsettledReads++;
  }

  countReads(reads: number, dayMs = floorTo(Date.now(), DAY_MS)): void {
    const total = (this.readsByDay.get(dayMs) ?? 0) + reads;
    if (total === 0) this.readsByDay.delete(dayMs);
    else this.readsByDay.set(dayMs, total);
  }

  succeeded(): void {
    this.lastSuccessMs = Date.now();
    this.error = null;
  }

  failed(error: DeskError): void {
    this.error = failedNow(this, error);
  }
}
