import { kindOfField } from "@/lib/model/fields/fields";
import { splitTest } from "@/lib/model/fields/where";
import { TRIAGE_FILTER_NAMES } from "@/lib/model/meter-errors/status";
import { FILTER_NAMES, TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { normalizeText } from "@/lib/model/text/typed-input";
import { canonicalZone, DEFAULT_ZONE } from "@/lib/model/time/time-zone";

/** Everything in an address that says what a page shows. */
export const VIEW_NAMES = [
  ...FILTER_NAMES,
  ...TRIAGE_FILTER_NAMES,
  "tz",
  "columns",
  "event",
  "event_account",
  "event_context",
  "path",
  "error_type",
  "problem",
  "sort",
] as const;

export type ViewName = (typeof VIEW_NAMES)[number];
/** New values by name. An empty list removes the parameter. */
export type ViewChanges = Partial<Record<ViewName, string[]>>;

export function givenValues(params: URLSearchParams, name: ViewName): string[] {
  return params.getAll(name).filter(normalizeText);
}

export function hasTimeBound(params: URLSearchParams): boolean {
  return TIME_BOUND_NAMES.some((name) => givenValues(params, name).length > 0);
}

/** Whether the filter holds a time, whose meaning may depend on the zone. */
function holdsTime(params: URLSearchParams): boolean {
  const isTime = (test: string) => kindOfField(splitTest(test)?.name.toLowerCase() ?? "") === "time";
  return hasTimeBound(params) || givenValues(params, "where").some(isTime);
}

export function cleared(names: readonly ViewName[]): ViewChanges {
  return Object.fromEntries(names.map((name) => [name, []]));
}

/** An address with a time bound means the same to everyone, so a browser's preference does not apply to it. */
export function zoneOf(params: URLSearchParams, preferredZone: string): string {
  const named = givenValues(params, "tz").at(-1);
  if (named) return canonicalZone(named) ?? DEFAULT_ZONE;
  return holdsTime(params) ? DEFAULT_ZONE : preferredZone;
}

/** Names the zone in the address wherever adding or removing a time bound would otherwise switch it. */
export function withChanges(
  params: URLSearchParams,
  changes: ViewChanges,
  preferredZone: string,
): URLSearchParams {
  const next = new URLSearchParams(params);
  for (const [name, values] of Object.entries(changes)) {
    next.delete(name);
    for (const value of new Set(values)) next.append(name, value);
  }
  const zone = zoneOf(params, preferredZone);
  if (!changes.tz && zoneOf(next, preferredZone) !== zone) next.set("tz", zone);
  return next;
}

/** The `tz` of an address, if it names no zone. */
export function unknownZone(params: URLSearchParams): string | null {
  const named = givenValues(params, "tz").at(-1);
  return named && !canonicalZone(named) ? named : null;
}

/** Removes every filter and added column. A valid time zone stays, since it is not a filter. */
export function clearedFilters(params: URLSearchParams): ViewChanges {
  const names = [...FILTER_NAMES, ...TRIAGE_FILTER_NAMES, "columns" as const];
  return cleared(unknownZone(params) ? [...names, "tz"] : names);
}

/** The part of an address that the API needs. It stays the same when a row opens or only the display zone changes. */
export function filterQuery(params: URLSearchParams): URLSearchParams {
  const names: ViewName[] = holdsTime(params) || unknownZone(params) ? [...FILTER_NAMES, "tz"] : FILTER_NAMES;
  return new URLSearchParams(
    names.flatMap((name) => givenValues(params, name).map((value) => [name, value])),
  );
}

/** The same with the columns, which a list and its export carry too. */
export function listQuery(params: URLSearchParams, query = filterQuery(params)): URLSearchParams {
  const columns = givenValues(params, "columns").map((value) => ["columns", value]);
  return new URLSearchParams([...query, ...columns]);
}
