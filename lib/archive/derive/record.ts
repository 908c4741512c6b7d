import { createHash } from "node:crypto";
import type { DeskEvent } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { countReport, type CountedReport } from "@/lib/model/meter-errors/counting/tally";
import { messagePattern } from "@/lib/model/meter-errors/messages";
import { problemId, problemKey } from "@/lib/model/meter-errors/problem-id";
import { sightingsOf } from "@/lib/model/meter-errors/sighting";
import { formatOf } from "@/lib/providers/registry";
import { kindOf } from "./kinds";
import { termsOf } from "./terms";

/** The code under which a report's own total is kept beside its problems. */
export const REPORT_TOTAL = "*";

/** The fullness of the barest copy of an event. */
export const NOTIFICATION = 0;

export type EventRecord = ReturnType<typeof toRecord>;

/** All that is stored of an event, worked out before the write lock is taken. */
export function toRecord(event: DeskEvent, fetched: boolean) {
  const { row, payload, createdMs, repeats } = event;
  const report = countReport(event);
  return {
    row,
    createdMs,
    repeats,
    payments: formatOf(row.source).trace(event).payments,
    kind: kindOf(event),
    fullness: fullnessOf(event, fetched),
    rowJson: stringifyJson(row),
    payloadJson: stringifyJson(payload),
    terms: termsOf(event),
    meterErrors: meterErrorsOf(event, report),
    sightings: sightingsOf(event, report),
  };
}

// Details count most, then having fetched the copy ourselves, then its being final.
function fullnessOf({ row, payload }: DeskEvent, fetched: boolean): number {
  const format = formatOf(row.source);
  const detailed = !format.lacksDetails?.(payload);
  const final = fetched && !format.mayChange?.(payload);
  return 4 * Number(detailed) + 2 * Number(fetched) + Number(final);
}

function meterErrorsOf(
  event: DeskEvent,
  report: CountedReport | null,
): [problem: string, errors: number | null, usageMs: number, shape: string][] {
  if (!report) return [];
  const { meterId, total, usageMs, problems } = report;
  return [
    [problemId(problemKey(event.row, meterId, REPORT_TOTAL)), total, usageMs, ""],
    ...problems.map(({ problemId, errors, samples }): [string, number | null, number, string] => {
      // Reports of one shape say the same things, so reading one of each shape finds every message.
      const patterns = [...new Set(samples.map(({ message }) => messagePattern(message)))].sort();
      return [
        problemId,
        errors,
        usageMs,
        createHash("sha1").update(patterns.join("\n")).digest("base64").slice(0, 8),
      ];
    }),
  ];
}
