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

/** What one newly stored event says of meter problems. */
export interface Arrival {
  sightings: Sighting[];
  /** Whether it has just happened, and so may raise an alert. What a backfill or import brings never does. */
  isNews: boolean;
}
