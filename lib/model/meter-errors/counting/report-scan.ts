import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, EventReader, Warning } from "@/lib/model/events/reader";
import type { Coverage } from "@/lib/model/meter-errors/triage";
import type { EventFilter } from "@/lib/model/search/filter";
import { DAY_MS } from "@/lib/model/time/time-units";
import { SampleGroups } from "./sample-groups";
import { SampleMatches } from "./sample-matches";
import { Tally } from "./tally";

const PAGE_SIZE = 100;
const PROVIDER_KEEPS_MS = 30 * DAY_MS;

/** A walk through every report that a filter matches, which can be taken a stretch at a time. */
export class ReportScan {
  readonly tally: Tally;
  readonly samples = new SampleGroups();
  readonly matches: SampleMatches | undefined;
  readonly startedMs = Date.now();
  pagesRead = 0;
  /** When the last page was read. */
  endedMs: number | null = null;

  private last: Pick<EventPage, "nextCursor" | "searchedBackTo" | "servedBy"> | null = null;
  private readonly warnings = new Map<string, Warning>();
  private running: Promise<void> | null = null;

  constructor(
    private readonly reader: Pick<EventReader, "read">,
    private readonly filter: EventFilter,
    codes: string[],
    /** The problem whose samples are kept. */
    private readonly problemId: string | null,
  ) {
    this.tally = new Tally(codes);
    this.matches = filter.queries.length ? new SampleMatches(filter.queries) : undefined;
  }

  /** Reads on, up to this many pages and while within the time. Callers that overlap share the stretch. */
  advance(pages: number, budgetMs: number): Promise<void> {
    return (this.running ??= this.readStretch(pages, Date.now() + budgetMs).finally(
      () => (this.running = null),
    ));
  }

  get coverage(): Omit<Coverage, "reportsWithoutDetails"> {
    const warnings = [...this.warnings.values()];
    const ended = this.endedMs !== null;
    return {
      complete: ended && warnings.length === 0,
      progress: ended ? null : this.progress(),
      warnings,
      servedBy: this.last?.servedBy ?? "live",
    };
  }

  private async readStretch(pages: number, untilMs: number): Promise<void> {
    for (
      let read = 0;
      read < pages && this.endedMs === null && (read === 0 || Date.now() < untilMs);
      read++
    ) {
      const page = await this.reader.read(this.filter, {
        limit: PAGE_SIZE,
        cursor: this.last?.nextCursor ?? null,
      });
      this.absorb(page);
    }
  }

  private absorb({ data, warnings, ...place }: EventPage<DeskEvent>): void {
    for (const { problemId, samples } of data.flatMap((event) => this.tally.add(event))) {
      for (const sample of samples) {
        if (problemId === this.problemId) this.samples.add(sample);
        this.matches?.add(problemId, sample);
      }
    }
    for (const warning of warnings) {
      // A source that comes back delivers what it owed. An unreadable event stays lost.
      const key = [warning.account, warning.source, warning.code === "malformed_event"].join();
      if (warning.code === "source_recovered") this.warnings.delete(key);
      else this.warnings.set(key, warning);
    }
    this.last = place;
    this.pagesRead++;
    if (place.nextCursor === null) this.endedMs = Date.now();
  }

  private progress(): Coverage["progress"] {
    const searchedBackTo = this.last?.searchedBackTo ?? null;
    const endMs = Math.min(this.filter.toMs ?? Infinity, this.startedMs);
    const startMs = Math.max(this.filter.fromMs ?? 0, this.startedMs - PROVIDER_KEEPS_MS);
    const coveredMs = searchedBackTo ? endMs - Date.parse(searchedBackTo) : 0;
    return {
      searchedBackTo,
      fraction: Math.min(0.99, Math.max(0, coveredMs / Math.max(1, endMs - startMs))),
    };
  }
}
