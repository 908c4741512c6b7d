import fc from "fast-check";
import { expect, test } from "vitest";
import type { Problem, ProblemDetail } from "@/lib/model/meter-errors/triage";
import { handOff } from "./hand-off";

/** A hand-off in which every field that comes from outside holds this text. */
function markdownWith(text: string, coverage: Partial<ProblemDetail> = {}) {
  const at = "2026-12-01T00:00:00Z";
  const meter = { id: text, name: text, eventName: text, customerKey: text, valueKey: text, active: true };
  const key = { account: text, mode: null, meterId: text, code: text, context: text };
  const counts = { errorCount: 1204, reportCount: 2, uncountedReports: 0, trend: [] };
  const problem: Problem = {
    ...key,
    ...counts,
    id: "p",
    meter,
    firstSeen: at,
    lastSeen: at,
    oldestUsage: at,
  };
  const detail: ProblemDetail = {
    key,
    problem,
    buckets: { startMs: 0, stepMs: 1, count: 1 },
    groups: [
      {
        pattern: text,
        count: 3,
        samples: [{ message: `${text}!`, identifier: text, reportId: text, created: at }],
      },
    ],
    eventNames: [{ name: `${text}!`, count: 3, closest: meter }],
    moreSamples: false,
    metersListed: true,
    complete: true,
    progress: null,
    reportsWithoutDetails: 0,
    warnings: [],
    servedBy: "live",
    ...coverage,
  };
  const deadlineContext = {
    zone: "UTC",
    nowMs: Date.parse(at),
    complete: detail.complete,
    startsLate: false,
  };
  return handOff(problem, detail, { ...deadlineContext, link: "http://localhost/p", timeFilter: text });
}

test("outside text never leaves its code span", () => {
  // CommonMark's rule: a span ends at the next run of exactly as many backticks.
  const ownWords = (markdown: string) => markdown.replace(/(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)/g, "…");
  const unit = fc.constantFrom(
    "`",
    "``",
    "\n",
    "\r",
    "\u2028",
    " ",
    "\\",
    "# ",
    "[a](b)",
    "<b>",
    "@here",
    "語",
  );
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      expect(ownWords(markdownWith(text))).toBe(ownWords(markdownWith("plain")));
    }),
  );
});

test("a partial count says so in the hand-off", () => {
  expect(markdownWith("x")).toContain("**Count:** 1,204 usage events rejected in 2 reports\n");
  expect(markdownWith("x", { complete: false, reportsWithoutDetails: 1 })).toContain(
    "At least 1,204 usage events rejected in 2 reports so far\n- **Not counted:** 1 report without details",
  );
});
