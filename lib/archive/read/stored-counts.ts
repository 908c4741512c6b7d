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
    private readonly archive: ArchiveReader,
    private readonly scanned: CountSource,
  ) {}

  async all(filter: EventFilter): Promise<CountedReports> {
    const held = choosesWholeProblems(filter) && (await this.ifHeld(filter));
    if (!held) return this.scanned.all(filter);
    return {
      count: (choice) => countMeterErrors(this.archive.db, held.inView, choice),
      coverage: held.coverage,
      sightings: [],
      groups: [],
      moreSamples: false,
    };
  }

  async one(key: ProblemKey, filter: EventFilter): Promise<CountedReports> {
    const held = await this.ifHeld(refineFilter(problemFilter(key, filter), { codes: [key.code] }));
    if (!held) return this.scanned.one(key, filter);
    const { db } = this.archive;
    const { coverage, inView } = held;
    const count = () => countMeterErrors(db, inView);
    return { count, coverage, sightings: [], ...(await sampleMeterErrors(db, key, inView)) };
  }

  /** Null when a provider must be asked too. */
  private async ifHeld(filter: EventFilter) {
    if (filter.deliverySuccess !== null) return null;
    const plan = await this.archive.plan(refineFilter(filter, { types: METER_REPORT_TYPES }));
    // The counts are not kept by connected account.
    if (plan.uncovered.length > 0 || filter.contexts.length > 0) return null;
    const inView = { ...filter, fromMs: plan.inView.fromMs };
    const warnings = this.archive.warningsOf(plan);
    const complete = warnings.length === 0 && !(await awaitsReportDetails(this.archive.db, inView));
    return { inView, coverage: { complete, progress: null, warnings, servedBy: "archive" } as const };
  }
}
