import { createHash } from "node:crypto";
import type { DeskEvent } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { countReport, type CountedReport } from "@/lib/model/meter-errors/counting/tally";
import { messagePattern } from "@/lib/model/meter-errors/messages";
import { problemId, problemKey } from "@/lib/model/meter-errors/problem-id";
import { kindOf } from "./kinds";
import { packLinks } from "./links";
import { termsOf } from "./terms";

/** The code under which a report's own total is kept beside its problems. */
export const REPORT_TOTAL = "*";

export type Derived = ReturnType<typeof derive>;

/** All that is worked out from an event. It must depend on the event alone. Raise `DERIVED_VERSION` when it changes. */
export function derive(event: DeskEvent) {
  const { row, repeats } = event;
  return {
    kind: kindOf(event),
    failed: Number(row.tone === "failure"),
    repeats,
    rowJson: stringifyJson(row),
    terms: termsOf(event),
    links: packLinks(event),
    meterErrors: meterErrorsOf(event, countReport(event)),
  };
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
