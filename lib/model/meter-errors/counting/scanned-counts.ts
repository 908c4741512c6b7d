import { LRUCache } from "lru-cache";
import { isDeskError } from "@/lib/model/desk-error";
import type { EventReader } from "@/lib/model/events/reader";
import { problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { problemFilter, reportTypesAmong } from "@/lib/model/meter-errors/report-filter";
import { refineFilter, type EventFilter } from "@/lib/model/search/filter";
import type { CountSource, CountedReports } from "./meter-triage";
import { ReportScan } from "./report-scan";

const STRETCH = { pages: 10, budgetMs: 2000 };
const MOST_SCANS = 30;
const ABANDONED_AFTER_MS = 120_000;
// A finished scan is reused for longer the more reads it cost.
const KEEP_PER_PAGE_MS = 1000;
const KEEP_AT_LEAST_MS = 3000;

/** Counts by reading every report. Each request reads a stretch further, and viewers of one view share the scan. */
export class ScannedCounts implements CountSource {
  private readonly scans = new LRUCache<string, ReportScan>({
    max: MOST_SCANS,
    ttl: ABANDONED_AFTER_MS,
    updateAgeOnGet: true,
  });

  constructor(
    private readonly reader: Pick<EventReader, "read">,
    private readonly stretch = STRETCH,
  ) {}

  all(filter: EventFilter): Promise<CountedReports> {
    // Codes are applied while counting, so that reports without details are still noticed.
    const types = reportTypesAmong(filter.types);
    return this.read(
      refineFilter(filter, { types: types.length ? types : filter.types, codes: [] }),
      filter.codes,
      null,
    );
  }

  one(key: ProblemKey, filter: EventFilter): Promise<CountedReports> {
    return this.read(problemFilter(key, filter), [key.code], problemId(key));
  }

  private async read(filter: EventFilter, codes: string[], problem: string | null): Promise<CountedReports> {
    const key = JSON.stringify([filter.key, codes, problem]);
    const earlier = this.scans.get(key);
    const scan =
      earlier && isCurrent(earlier) ? earlier : new ReportScan(this.reader, filter, codes, problem);
    this.scans.set(key, scan);

    const pagesBefore = scan.pagesRead;
    try {
      await scan.advance(this.stretch.pages, this.stretch.budgetMs);
    } catch (error) {
      const resumable = isDeskError(error) && error.status >= 500;
      if (!resumable || scan.pagesRead === 0) this.scans.delete(key);
      // What this stretch did read is worth showing. The next request meets the failure, or finds it gone.
      if (!resumable || scan.pagesRead === pagesBefore) throw error;
    }
    const { tally, coverage, samples, matches } = scan;
    return {
      count: (choice) => tally.counts(filter, choice),
      coverage,
      sightings: coverage.servedBy === "live" ? tally.sightings : [],
      groups: samples.groups,
      moreSamples: samples.overflowed,
      matches,
    };
  }
}

function isCurrent({ endedMs, pagesRead, coverage }: ReportScan): boolean {
  if (endedMs === null) return true;
  return coverage.complete && Date.now() - endedMs < Math.max(KEEP_AT_LEAST_MS, pagesRead * KEEP_PER_PAGE_MS);
}
