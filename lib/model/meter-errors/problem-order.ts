import { sum } from "es-toolkit";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { STATUS_NAMES } from "./status";
import type { Problem } from "./triage";

export function meterName({ meter, meterId }: Pick<Problem, "meter" | "meterId">): string {
  return meter?.name ?? meterId ?? "No meter";
}

/** Errors in the last quarter of the period, which tells what is still going on from what is over. */
export function recentErrors({ trend }: Problem): number {
  return sum(trend.slice(-Math.ceil(trend.length / 4)));
}

const SORT_VALUES = {
  problem: ({ code }) => codeTitle(code),
  meter: meterName,
  trend: recentErrors,
  rejected: ({ errorCount }) => errorCount,
  reports: ({ reportCount }) => reportCount,
  first_seen: ({ firstSeen }) => Date.parse(firstSeen),
  last_seen: ({ lastSeen }) => Date.parse(lastSeen),
  status: ({ status }) => -STATUS_NAMES.indexOf(status),
} satisfies Record<string, (problem: Problem) => number | string>;

export type SortColumn = keyof typeof SORT_VALUES;

export interface Sort {
  column: SortColumn;
  descending: boolean;
}

/** `reports` ascends and `-reports` descends. Anything else puts the most rejected first. */
export function parseSort(typed: string | null): Sort {
  const text = typed?.trim().toLowerCase() ?? "";
  const column = text.replace(/^-/, "");
  return Object.hasOwn(SORT_VALUES, column)
    ? { column: column as SortColumn, descending: column !== text }
    : { column: "rejected", descending: true };
}

const isUnmatched = ({ matches }: Problem) => matches?.count === 0;

/** Whatever the sort, problems that a search finds in none of their samples come last. */
export function sortProblems(problems: Problem[], { column, descending }: Sort): Problem[] {
  return problems.toSorted((first, second) => {
    const [a, b] = [first, second].map<number | string>(SORT_VALUES[column]);
    const order =
      typeof a === "number" && typeof b === "number" ? a - b : String(a).localeCompare(String(b), "en");
    return Number(isUnmatched(first)) - Number(isUnmatched(second)) || (descending ? -order : order);
  });
}
