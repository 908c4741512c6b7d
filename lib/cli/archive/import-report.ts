import { sum } from "es-toolkit";
import type { Rejection } from "@/lib/archive/import/read-piece";
import type { Outcome } from "@/lib/archive/write/store";

const MOST_SHOWN_PER_CAUSE = 50;
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

const number = (count: number) => count.toLocaleString("en-US");

/** What an import prints: progress on a terminal, faults as they are met, and the counts. */
export class ImportReport {
  private readonly countByCause = new Map<string, number>();
  private readBytes = 0;
  private drawnMs = 0;

  constructor(
    private readonly outcome: Outcome,
    /** Null for a pipe. */
    private readonly totalBytes: number | null,
  ) {}

  get rejected(): number {
    return sum([...this.countByCause.values()]);
  }

  async *following(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.readBytes += chunk.length;
      if (Date.now() - this.drawnMs >= REDRAW_MS) {
        this.drawnMs = Date.now();
        const share = this.totalBytes ? `${Math.floor((100 * this.readBytes) / this.totalBytes)}%: ` : "";
        this.draw(share + this.counts());
      }
      yield chunk;
    }
  }

  reject(file: string, { line, column, cause }: Rejection): void {
    const count = (this.countByCause.get(cause) ?? 0) + 1;
    this.countByCause.set(cause, count);
    if (count <= MOST_SHOWN_PER_CAUSE)
      this.warn(`${file}, line ${line}${column ? `, byte ${column}` : ""}: ${cause}`);
  }

  warn(message: string): void {
    this.draw("");
    console.error(message);
  }

  finish(): void {
    for (const [cause, count] of this.countByCause) {
      if (count > MOST_SHOWN_PER_CAUSE) this.warn(`${number(count - MOST_SHOWN_PER_CAUSE)} more: ${cause}`);
    }
    this.draw("");
    console.log(`${this.counts()}.`);
  }

  private counts(): string {
    const { added, known, skipped } = this.outcome;
    const why = skipped > 0 ? " (erased or past retention)" : "";
    return `${number(added)} added, ${number(known)} already known, ${number(skipped)} skipped${why}, ${number(this.rejected)} rejected`;
  }

  private draw(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY) process.stderr.write(CLEAR_LINE + text.slice(0, (columns || 80) - 1));
  }
}
