import { IDS_IN_METER_MESSAGES } from "@/lib/model/meter-errors/message-ids";
import type { Matches, Sample } from "@/lib/model/meter-errors/triage";
import { NO_SEARCH_RULES, termFinder } from "@/lib/model/search/search-terms";
import { hasWords, type QueryWord } from "@/lib/model/search/search-words";

const MOST_PER_PROBLEM = 50;
const searchTerms = termFinder({ ...NO_SEARCH_RULES, idsInMessages: IDS_IN_METER_MESSAGES });

/** A search finds whole reports. This keeps, from samples given newest first, those that it finds by themselves. */
export class SampleMatches {
  private readonly byProblem = new Map<string, Matches>();

  constructor(private readonly queries: QueryWord[][]) {}

  of(problemId: string): Matches {
    return this.byProblem.get(problemId) ?? { count: 0, samples: [] };
  }

  add(problemId: string, sample: Sample): void {
    const terms = searchTerms({ identifier: sample.identifier, message: sample.message });
    if (!this.queries.some((query) => hasWords(terms, query))) return;
    const matches = this.of(problemId);
    if (++matches.count <= MOST_PER_PROBLEM) matches.samples.push(sample);
    this.byProblem.set(problemId, matches);
  }
}
