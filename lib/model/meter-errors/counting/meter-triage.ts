import { unknownEventName } from "@/lib/model/meter-errors/messages";
import { NO_METER, parseProblemId, problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { choosesWholeProblems } from "@/lib/model/meter-errors/report-filter";
import type { Sighting } from "@/lib/model/meter-errors/sighting";
import { UNTRIAGED, type TriageFilter, type TriageState } from "@/lib/model/meter-errors/status";
import type {
  Coverage,
  Meter,
  MeterOverview,
  Problem,
  ProblemCounts,
  ProblemDetail,
  SampleGroup,
} from "@/lib/model/meter-errors/triage";
import { parseFilter, refineFilter, type EventFilter } from "@/lib/model/search/filter";
import { closestMeter } from "./closest-meter";
import { summarize } from "./overview";
import type { SampleMatches } from "./sample-matches";
import type { Counts, ProblemChoice } from "./tally";

export interface CountedReports {
  count(choice?: ProblemChoice): Counts | Promise<Counts>;
  coverage: Omit<Coverage, "reportsWithoutDetails">;
  /** Each problem's latest report, where the reports came from the provider. The archive has noted its own. */
  sightings: Sighting[];
  groups: SampleGroup[];
  moreSamples: boolean;
  /** With a search. */
  matches?: SampleMatches;
}

/** Where the counts come from. */
export interface CountSource {
  all(filter: EventFilter): Promise<CountedReports>;
  /** With the problem's samples. Only the filter's times apply. */
  one(key: ProblemKey, filter: EventFilter): Promise<CountedReports>;
}

/** Names are a nicety: these give null rather than fail or keep a page waiting. */
export interface MeterDirectory {
  find(key: ProblemKey): Promise<Meter | null>;
  list(key: ProblemKey): Promise<Meter[] | null>;
}

export interface Board {
  /** By problem id, once these sightings have been taken into account. */
  states(seen: Sighting[]): Promise<Map<string, TriageState>>;
}

export class MeterTriage {
  constructor(
    private readonly source: CountSource,
    private readonly meters: MeterDirectory,
    private readonly board: Board,
  ) {}

  async overview(filter: EventFilter, wanted: TriageFilter | null = null): Promise<MeterOverview> {
    const reading = await this.source.all(filter);
    const { stateOf, coverage } = await this.settle(reading, filter);
    const summary = summarize(await reading.count(wanted ? (id) => wanted(stateOf(id)) : undefined));
    const problems = await Promise.all(
      summary.problems.map((found) => this.fill(found, stateOf(found.id), reading)),
    );
    return { ...summary, ...coverage, problems };
  }

  async problem(key: ProblemKey, filter: EventFilter): Promise<ProblemDetail> {
    const reading = await this.source.one(key, filter);
    const { groups, moreSamples } = reading;
    const { stateOf, coverage } = await this.settle(reading, filter);
    const { problems, buckets, reportsWithoutDetails } = summarize(await reading.count());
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
      problem: problem ? await this.fill(problem, stateOf(problem.id), reading) : null,
      buckets,
      groups,
      moreSamples,
      eventNames: names.map((entry) => ({ ...entry, closest: closestMeter(entry.name, meters ?? []) })),
      metersListed: meters !== null,
    };
  }

  /** The statuses, after a look at whatever the filter hid that could have made a resolved problem regress. */
  private async settle({ sightings, coverage }: CountedReports, filter: EventFilter) {
    let states = await this.board.states(sightings);
    const stateOf = (id: string) => states.get(id) ?? UNTRIAGED;
    const doubtful = sightings.flatMap(({ problemId }) => {
      const [key, { resolvedAt }] = [parseProblemId(problemId), stateOf(problemId)];
      return key && resolvedAt && !showsAllSince(filter, Date.parse(resolvedAt))
        ? { ...key, resolvedAt }
        : [];
    });
    if (doubtful.length === 0 || coverage.progress) return { stateOf, coverage };

    const later = await this.source.all(reportsSince(doubtful));
    states = await this.board.states(later.sightings);
    return { stateOf, coverage: coverage.complete ? later.coverage : coverage };
  }

  private async fill(problem: ProblemCounts, state: TriageState, reading: CountedReports): Promise<Problem> {
    const matches = reading.matches?.of(problem.id) ?? null;
    return { ...problem, ...state, matches, meter: await this.meters.find(problem) };
  }
}

function showsAllSince(filter: EventFilter, ms: number): boolean {
  return choosesWholeProblems(filter) && filter.toMs === null && (filter.fromMs ?? 0) <= ms;
}

function reportsSince(problems: (ProblemKey & { resolvedAt: string })[]): EventFilter {
  const from = problems.map(({ resolvedAt }) => resolvedAt).sort()[0] ?? "";
  const distinct = (values: string[]) => [...new Set(values)].sort();
  return refineFilter(parseFilter(new URLSearchParams({ from }), Date.now()), {
    accounts: distinct(problems.map(({ account }) => account)),
    contexts: distinct(problems.flatMap(({ context }) => context ?? [])),
    meters: distinct(problems.map(({ meterId }) => meterId ?? NO_METER)),
  });
}
