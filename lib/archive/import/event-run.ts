import type { Order } from "@/lib/archive/write/assign-keys";
import type { EventRecord } from "@/lib/archive/write/record";
import type { BatchWriter, SizedRecord } from "./batch-writer";

/** The order to assume when the times do not tell. */
const USUAL_ORDER = {
  list: "newest-first",
  lines: "newest-first",
  printed: "oldest-first",
} as const satisfies Record<string, Order>;

export type Layout = keyof typeof USUAL_ORDER;

const MOST_UNDECIDED_BYTES = 8 * 2 ** 20;

/** A stretch of a file in one layout. Its times tell which way it runs, which orders the events within a second. */
export class EventRun {
  private held: SizedRecord[] = [];
  private heldBytes = 0;
  private lastSecond: number | null = null;
  /** Steps forward in time, less steps back. */
  private trend = 0;

  constructor(
    readonly layout: Layout,
    private readonly writer: BatchWriter,
  ) {}

  get full(): boolean {
    return this.heldBytes >= (this.trend === 0 ? MOST_UNDECIDED_BYTES : this.writer.batchBytes);
  }

  add(record: EventRecord, bytes: number): void {
    const second = Math.floor(record.createdMs / 1000);
    this.trend += Math.sign(second - (this.lastSecond ?? second));
    this.lastSecond = second;
    this.held.push({ record, bytes });
    this.heldBytes += bytes;
  }

  flush(): Promise<void> {
    const { held, trend, layout } = this;
    [this.held, this.heldBytes] = [[], 0];
    const order = trend === 0 ? USUAL_ORDER[layout] : trend > 0 ? "oldest-first" : "newest-first";
    return this.writer.write(held, order);
  }
}
