import type { Warning } from "@/lib/model/events/reader";
import type { Buckets } from "@/lib/model/time/histogram";
import type { ProblemKey } from "./problem-id";
import type { SampleError } from "./report";
import type { TriageState } from "./status";

export interface Meter {
  id: string;
  name: string;
  eventName: string | null;
  /** The payload keys that the meter reads. */
  customerKey: string | null;
  valueKey: string | null;
  active: boolean;
}

export interface Problem extends ProblemCounts, TriageState {
  /** Null without a meter, and when it cannot be fetched. */
  meter: Meter | null;
  /** Null without a search. With one, the other counts are still those of whole reports. */
  matches: Matches | null;
}

/** The samples whose own identifier and message match a search. */
export interface Matches {
  /** Of samples, so only a floor for the errors. */
  count: number;
  /** The newest, up to a limit. */
  samples: Sample[];
}

export interface ProblemCounts extends ProblemKey {
  id: string;
  errorCount: number;
  reportCount: number;
  /** Reports that named this code and gave no count, which makes `errorCount` a floor. */
  uncountedReports: number;
  firstSeen: string;
  lastSeen: string;
  /** The start of the earliest validation window: the rejected usage is at least this old. */
  oldestUsage: string;
  /** Errors in each of the answer's buckets. */
  trend: number[];
}

/** How much of the truth an answer holds. */
export interface Coverage {
  /** Whether every report was read. */
  complete: boolean;
  /** Set while asking again will read further. `fraction` is of the time to cover, from 0 to 1. */
  progress: { searchedBackTo: string | null; fraction: number } | null;
  /** Reports that came without their details, whose errors are in no count. */
  reportsWithoutDetails: number;
  warnings: Warning[];
  servedBy: "live" | "archive";
}

export interface MeterOverview extends Coverage {
  /** Unless problems are chosen by code, status or assignee, `errors` adds Stripe's own totals, which can differ from the sum of the problems. */
  totals: { reports: number; errors: number };
  /** Most errors first. */
  problems: Problem[];
  buckets: Buckets;
  /** Errors in each bucket. */
  series: number[];
}

export interface Sample extends SampleError {
  reportId: string;
  created: string;
}

/** Samples whose messages differ only in ids and times. */
export interface SampleGroup {
  pattern: string;
  /** Of samples, so only a floor for the errors. */
  count: number;
  /** The newest, up to a limit. */
  samples: Sample[];
}

export interface UnknownEventName {
  name: string;
  /** Of samples, so only a floor for the errors. */
  count: number;
  closest: Meter | null;
}

export interface ProblemDetail extends Coverage {
  key: ProblemKey;
  /** Null when no report of it has been found within the filter, so far. */
  problem: Problem | null;
  buckets: Buckets;
  /** Largest first. */
  groups: SampleGroup[];
  /** Whether there are samples beyond those in `groups`. The CSV has them all. */
  moreSamples: boolean;
  /** For `no_meter`. */
  eventNames: UnknownEventName[];
  /** False when the account's meters could not be listed, so that a missing `closest` means nothing. */
  metersListed: boolean;
}
