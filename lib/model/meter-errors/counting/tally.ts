import { groupBy, sumBy } from "es-toolkit";
import type { DeskEvent } from "@/lib/model/events/event";
import { bucketsFor, earliestOf } from "@/lib/model/events/stats";
import { problemId, problemKey } from "@/lib/model/meter-errors/problem-id";
import { readMeterReport } from "@/lib/model/meter-errors/report";
import { sightingsOf, type Sighting } from "@/lib/model/meter-errors/sighting";
import type { Sample } from "@/lib/model/meter-errors/triage";
import type { EventFilter } from "@/lib/model/search/filter";
import { floorTo, type Buckets } from "@/lib/model/time/histogram";
import { MINUTE_MS } from "@/lib/model/time/time-units";

/** One problem within one stretch of time. */
export interface ProblemSlot {
  problemId: string;
  slotMs: number;
  errors: number;
  reports: number;
  uncounted: number;
  firstMs: number;
  lastMs: number;
  oldestUsageMs: number;
}

export interface Counts {
  buckets: Buckets;
  problems: ProblemSlot[];
  /** Stripe's own totals or, once problems are chosen, their errors. */
  rejected: { slotMs: number; errors: number }[];
  /** A report counts once, however many of the problems it names. */
  reports: number;
  withoutDetails: number;
}

/** The reports that name the same problems within one stretch of time. */
interface TotalSlot {
  slotMs: number;
  problemIds: string[];
  errors: number;
  reports: number;
  withoutDetails: number;
}

/** Whether to count the problem with this id. */
export type ProblemChoice = (problemId: string) => boolean;

export type CountedReport = NonNullable<ReturnType<typeof countReport>>;

interface CountedProblem {
  problemId: string;
  code: string;
  /** Null when Stripe gave no count. */
  errors: number | null;
  samples: Sample[];
}

/** What one report adds to the counts, with one entry for each code. Null for other events. */
export function countReport({ row, payload, createdMs }: DeskEvent) {
  const report = readMeterReport(payload);
  if (!report) return null;
  const { meterId, details } = report;

  const typesByProblem = groupBy(details?.errorTypes ?? [], ({ code }) =>
    problemId(problemKey(row, meterId, code)),
  );
  const problems = Object.entries(typesByProblem).map(([id, types]): CountedProblem => ({
    problemId: id,
    code: types[0]?.code ?? "",
    errors: types.every((type) => type.count === null) ? null : sumBy(types, (type) => type.count ?? 0),
    samples: types
      .flatMap((type) => type.samples)
      .map((sample) => ({ ...sample, reportId: row.id, created: row.created })),
  }));
  return {
    meterId,
    problems,
    /** Null without details. */
    total: details && (details.total ?? sumBy(problems, (problem) => problem.errors ?? 0)),
    usageMs: details?.validationStartMs ?? createdMs,
  };
}

/** Counts reports by the minute, so that its size does not grow with a report every ten seconds. */
export class Tally {
  private readonly problems = new Map<string, ProblemSlot>();
  /** Apart for each set of problems that reports name together, so that any choice counts a report once. */
  private readonly totals = new Map<string, TotalSlot>();
  private readonly latest = new Map<string, Sighting>();

  /** With codes, only their errors count. */
  constructor(private readonly codes: string[]) {}

  /** Each problem's report with the latest validation window. */
  get sightings(): Sighting[] {
    return [...this.latest.values()];
  }

  counts(filter: EventFilter, choice?: ProblemChoice): Counts {
    const problems = [...this.problems.values()].filter(({ problemId }) => choice?.(problemId) ?? true);
    const totals = [...this.totals.values()];
    const chosen = totals.filter(({ problemIds }) => !choice || problemIds.some(choice));
    return {
      buckets: bucketsFor(filter, earliestOf(chosen)),
      problems,
      rejected: choice ? problems : totals,
      reports: sumBy(chosen, (slot) => slot.reports),
      withoutDetails: sumBy(totals, (slot) => slot.withoutDetails),
    };
  }

  /** Returns the problems that it counted. */
  add(event: DeskEvent): CountedProblem[] {
    const report = countReport(event);
    if (!report) return [];
    const { createdMs } = event;
    const slotMs = floorTo(createdMs, MINUTE_MS);
    const everyCode = this.codes.length === 0;
    const counted = report.problems.filter(({ code }) => everyCode || this.codes.includes(code));

    const problemIds = counted.map(({ problemId }) => problemId);
    const totalKey = [slotMs, ...problemIds].join(" ");
    const total = this.totals.get(totalKey) ?? {
      slotMs,
      problemIds,
      errors: 0,
      reports: 0,
      withoutDetails: 0,
    };
    total.errors += everyCode ? (report.total ?? 0) : sumBy(counted, (problem) => problem.errors ?? 0);
    total.reports += Number(everyCode || counted.length > 0);
    total.withoutDetails += Number(report.total === null);
    if (total.reports || total.withoutDetails) this.totals.set(totalKey, total);

    for (const sighting of sightingsOf(event, report)) {
      const { problemId, windowMs } = sighting;
      if (windowMs > (this.latest.get(problemId)?.windowMs ?? -1)) this.latest.set(problemId, sighting);
    }
    for (const { problemId, errors } of counted) {
      const key = `${slotMs} ${problemId}`;
      const slot = this.problems.get(key);
      this.problems.set(key, {
        problemId,
        slotMs,
        errors: (slot?.errors ?? 0) + (errors ?? 0),
        reports: (slot?.reports ?? 0) + 1,
        uncounted: (slot?.uncounted ?? 0) + Number(errors === null),
        firstMs: Math.min(slot?.firstMs ?? Infinity, createdMs),
        lastMs: Math.max(slot?.lastMs ?? 0, createdMs),
        oldestUsageMs: Math.min(slot?.oldestUsageMs ?? Infinity, report.usageMs),
      });
    }
    return counted;
  }
}
