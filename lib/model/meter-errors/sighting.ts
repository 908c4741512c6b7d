import type { DeskEvent } from "@/lib/model/events/event";
import type { CountedReport } from "@/lib/model/meter-errors/counting/tally";

/** One report's word of one problem. */
export interface Sighting {
  problemId: string;
  createdMs: number;
  /** The start of the report's validation window. */
  windowMs: number;
  errors: number;
  message: string | null;
}

export function sightingsOf({ createdMs }: DeskEvent, report: CountedReport | null): Sighting[] {
  return (
    report?.problems.map(({ problemId, errors, samples }) => ({
      problemId,
      createdMs,
      windowMs: report.usageMs,
      errors: errors ?? 0,
      message: samples[0]?.message || null,
    })) ?? []
  );
}

/** What the team is told of one newly stored event. */
export interface Arrival {
  /** Set when this is the first that we know of what the event says. */
  firstHeard?: { id: string; account: string };
  /** What it says of meter problems. */
  sightings: Sighting[];
  /** Whether it has just happened, and so may raise an alert. What a backfill or import brings never does. */
  isNews: boolean;
}
