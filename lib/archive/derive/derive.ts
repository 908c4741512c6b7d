import { hash } from "node:crypto";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { nodeOf } from "@/lib/model/links/link";
import { countReport, type CountedReport } from "@/lib/model/meter-errors/counting/tally";
import { messagePattern } from "@/lib/model/meter-errors/messages";
import { problemId, problemKey } from "@/lib/model/meter-errors/problem-id";
import { providerOf } from "@/lib/providers/any-event";
import { fieldTags } from "./field-tags";
import { kindOf } from "./kinds";
import { packLinks } from "./links";
import { termsOf } from "./terms";

/** The code under which a report's own total is kept beside its problems. */
export const REPORT_TOTAL = "*";

export type Derived = ReturnType<typeof derive>;

/** All that is worked out from an event. It must depend on the event alone. Raise `DERIVED_VERSION` when it changes. */
export function derive(event: DeskEvent) {
  const { row, repeats } = event;
  const fields = providerOf(row).fieldsOf(event);
  return {
    kind: kindOf(event),
    failed: Number(row.tone === "failure"),
    repeats,
    rowJson: stringifyJson(row),
    fields: JSON.stringify(fields),
    objectKey: objectKeyOf(row),
    terms: fieldTags(fields) + termsOf(event),
    links: packLinks(event),
    meterErrors: meterErrorsOf(event, countReport(event)),
  };
}

/** 52 bits of a hash, which keep the index small. By source, since a thin event does not replace a snapshot. */
function objectKeyOf(row: EventRow): number | null {
  if (!row.object) return null;
  return parseInt(hash("sha1", `${row.source} ${nodeOf(row)}`).slice(0, 13), 16);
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
      return [problemId, errors, usageMs, hash("sha1", patterns.join("\n"), "base64").slice(0, 8)];
    }),
  ];
}
