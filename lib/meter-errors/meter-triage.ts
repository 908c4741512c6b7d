import type { EventFilter } from "@/lib/events/filter";
import { closestMeter } from "./closest-meter";
import { unknownEventName } from "./messages";
import { summarize } from "./overview";
import { problemId, type ProblemKey } from "./problem-id";
import type { Counts } from "./tally";
import type { Coverage, Meter, MeterOverview, Problem, ProblemDetail, SampleGroup } from "./triage";

export interface Reading {
  counts: Counts;
  coverage: Omit<Coverage, "reportsWithoutDetails">;
  groups: SampleGroup[];
  moreSamples: boolean;
}

/** Where the counts come from. */
export interface CountSource {
  all(filter: EventFilter): Promise<Reading>;
  /** With the problem's samples. Only the filter's times apply. */
  one(key: ProblemKey, filter: EventFilter): Promise<Reading>;
}

/** Names are a nicety: these give null rather than fail or keep a page waiting. */
export interface MeterDirectory {
  find(key: ProblemKey): Promise<Meter | null>;
  list(key: ProblemKey): Promise<Meter[] | null>;
}

export class MeterTriage {
  constructor(
    private readonly source: CountSource,
    private readonly meters: MeterDirectory,
  ) {}

  async overview(filter: EventFilter): Promise<MeterOverview> {
    const { counts, coverage } = await this.source.all(filter);
    const summary = summarize(counts);
    const problems = await Promise.all(summary.problems.map((problem) => this.withMeter(problem)));
    return { ...summary, ...coverage, problems };
  }

  async problem(key: ProblemKey, filter: EventFilter): Promise<ProblemDetail> {
    const { counts, coverage, groups, moreSamples } = await this.source.one(key, filter);
    const { problems, buckets, reportsWithoutDetails } = summarize(counts);
    const problem = problems.find(({ id }) => id === problemId(key));

    const names = groups.flatMap(({ pattern, count }) => {
      const name = unknownEventName(pattern);
      return name === null ? [] : [{ name, count }];
    });
    const meters = names.length ? await this.meters.list(key) : [];
    return {
      ...coverage,
      reportsWithoutDetails,
      key,
      problem: problem ? await this.withMeter(problem) : null,
      buckets,
      groups,
      moreSamples,
      eventNames: names.map((entry) => ({ ...entry, closest: closestMeter(entry.name, meters ?? []) })),
      metersListed: meters !== null,
    };
  }

  private async withMeter(problem: Problem): Promise<Problem> {
    return { ...problem, meter: await this.meters.find(problem) };
  }
}
