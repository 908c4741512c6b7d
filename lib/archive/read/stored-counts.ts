import type { Database } from "@/lib/db/database";
import type { CountSource, CountedReports } from "@/lib/model/meter-errors/counting/meter-triage";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { METER_REPORT_TYPES } from "@/lib/model/meter-errors/report";
import { choosesWholeProblems, problemFilter } from "@/lib/model/meter-errors/report-filter";
import { refineFilter, type EventFilter } from "@/lib/model/search/filter";
import type { ArchiveReader } from "./archive-reader";
import { awaitsReportDetails, countMeterErrors, sampleMeterErrors } from "./meter-counts";

/** Meter triage from the archive's counts, and by reading the reports where those cannot answer. */
export class StoredCounts implements CountSource {
  constructor(
    private readonly db: Database,
    private readonly reader: ArchiveReader,
    private readonly scanned: CountSource,
  ) {}

  async all(filter: EventFilter): Promise<CountedReports> {
    const coverage = choosesWholeProblems(filter) && (await this.coverage(filter));
    if (!coverage) return this.scanned.all(filter);
    return {
      count: (choice) => countMeterErrors(this.db, filter, choice),
      coverage,
      sightings: [],
      groups: [],
      moreSamples: false,
    };
  }

  async one(key: ProblemKey, filter: EventFilter): Promise<CountedReports> {
    const own = refineFilter(problemFilter(key, filter), { codes: [key.code] });
    const coverage = await this.coverage(own);
    if (!coverage) return this.scanned.one(key, filter);
    const count = () => countMeterErrors(this.db, own);
    return { count, coverage, sightings: [], ...(await sampleMeterErrors(this.db, key, filter)) };
  }

  private async coverage(filter: EventFilter): Promise<CountedReports["coverage"] | null> {
    const warnings = await this.reader.warningsIfHeld(refineFilter(filter, { types: METER_REPORT_TYPES }));
    if (!warnings) return null;
    const complete = warnings.length === 0 && !(await awaitsReportDetails(this.db, filter));
    return { complete, progress: null, warnings, servedBy: "archive" };
  }
}
