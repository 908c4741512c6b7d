import type { DeskEvent } from "@/lib/events/event";
import type { CountedReport } from "./tally";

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
