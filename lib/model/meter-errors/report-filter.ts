import { refineFilter, type EventFilter } from "@/lib/model/search/filter";
import { allowsType } from "@/lib/model/search/type-pattern";
import { NO_METER, type ProblemKey } from "./problem-id";
import { METER_REPORT_TYPES } from "./report";

/** The report types that these type patterns let through. */
export function reportTypesAmong(patterns: string[]): string[] {
  return METER_REPORT_TYPES.filter((type) => allowsType(patterns, type));
}

/** The reports that can hold one problem, within the filter's times. */
export function problemFilter(
  { account, mode, meterId, context }: ProblemKey,
  filter: EventFilter,
): EventFilter {
  return refineFilter(filter, {
    accounts: [account],
    modes: mode ? [mode] : [],
    contexts: context ? [context] : [],
    meters: [meterId ?? NO_METER],
    types: METER_REPORT_TYPES,
    codes: [],
    sources: [],
    objectIds: [],
    customers: [],
    tests: [],
    latest: false,
    queries: [],
    deliverySuccess: null,
  });
}

/** Whether, within its times, the filter lets through all of a problem's reports or none. */
export function choosesWholeProblems(filter: EventFilter): boolean {
  const { sources, types, objectIds, customers, queries, tests, latest } = filter;
  return (
    !latest && [sources, types, objectIds, customers, queries, tests].every((values) => values.length === 0)
  );
}
