import { isDeskError } from "@/lib/model/desk-error";
import type { Catalog } from "@/lib/model/events/reader";
import { knownTitle } from "@/lib/model/meter-errors/wording/code-titles";
import {
  dayOfRange,
  FILTER_NAMES,
  parseFilter,
  parseList,
  TIME_BOUNDS,
  type FilterName,
  type TimeBoundName,
} from "@/lib/model/search/filter";
import type { TextRules } from "@/lib/model/text/text-rules";
import { parseTime } from "@/lib/model/time/time-input";
import { formatDate, formatDateTime, formatOffset } from "@/lib/model/time/time-text";
import { testWording } from "./field-text";
import { givenValues, unknownZone, type ViewChanges } from "./view-params";

export const FILTER_LABELS: Record<FilterName, string> = {
  q: "Search",
  from: "From",
  "created[gte]": "From",
  "created[gt]": "After",
  to: "Before",
  "created[lt]": "Before",
  "created[lte]": "Up to",
  type: "Type",
  source: "Source",
  account: "Account",
  mode: "Mode",
  customer: "Customer",
  where: "Field",
  latest: "Showing",
  object_id: "Object ID",
  context: "Connected account",
  delivery_success: "Webhooks",
  meter: "Meter ID",
  code: "Meter error code",
};

/** Values of `from`, and what they are called. */
export const TIME_PRESETS = new Map([
  ["1h", "Last hour"],
  ["today", "Today"],
  ["24h", "Last 24 hours"],
  ["7d", "Last 7 days"],
  ["30d", "Last 30 days"],
]);

export interface Choice {
  value: string;
  label: string;
}

/** The filters that have a fixed set of values. */
export function filterChoices({ sources, accounts }: Catalog): Partial<Record<FilterName, Choice[]>> {
  return {
    source: sources.map(({ name, label }) => ({ value: name, label })),
    account: accounts.map(({ name, connected }) => ({
      value: name,
      label: connected ? name : `${name} (key removed)`,
    })),
    mode: [
      { value: "live", label: "Live" },
      { value: "test", label: "Test" },
    ],
    latest: [
      { value: "true", label: "How things stand now" },
      { value: "false", label: "Every event" },
    ],
    delivery_success: [
      { value: "true", label: "All delivered" },
      { value: "false", label: "Pending or failed" },
    ],
  };
}

function isTimeBound(name: FilterName): name is TimeBoundName {
  return Object.hasOwn(TIME_BOUNDS, name);
}

/** The API's error for these values, using the controls' labels for parameter names. Null if they are valid. */
export function problemWith(values: ViewChanges, zone: string, rules?: TextRules): string | null {
  const pairs = Object.entries(values).flatMap(([name, list]) => list.map((value) => [name, value]));
  try {
    parseFilter(new URLSearchParams([...pairs, ["tz", zone]]), Date.now(), rules);
    return null;
  } catch (error) {
    if (!isDeskError(error)) throw error;
    return error.message
      .replace(/^The parameter "(.+?)"/, (_, name: FilterName) => FILTER_LABELS[name])
      .replace('later than "to"', `later than ${FILTER_LABELS.to}`);
  }
}

/** Typed text as the values that the API would read from it. Text that it would refuse is kept whole. */
export function splitValues(name: FilterName, text: string): string[] {
  if (name === "q" || name === "where" || isTimeBound(name)) return [text];
  try {
    return parseList(new URLSearchParams([[name, text]]), name);
  } catch {
    return [text];
  }
}

export function valuesOf(params: URLSearchParams, name: FilterName): string[] {
  return [...new Set(givenValues(params, name).flatMap((text) => splitValues(name, text)))];
}

export interface Chip {
  label: string;
  text: string;
  invalid: boolean;
  /** The change that removes it. */
  removal: ViewChanges;
}

/** One chip for each value in the address, valid or not. */
export function toChips(
  params: URLSearchParams,
  zone: string,
  catalog: Catalog,
  meterNames?: Map<string, string>,
): Chip[] {
  const choices = filterChoices(catalog);
  const day = dayOfRange(params, zone, Date.now());
  const chips = FILTER_NAMES.flatMap((name) =>
    (day && name === "to" ? [] : valuesOf(params, name)).map((value, _, values): Chip => ({
      label: FILTER_LABELS[name],
      text: choices[name]?.find((choice) => choice.value === value)?.label ?? value,
      ...(isTimeBound(name) && timeWording(name, value, zone)),
      ...(name === "where" && testWording(value, zone)),
      ...(name === "meter" && named("Meter", meterNames?.get(value))),
      ...(name === "code" && named("Meter error", knownTitle(value))),
      invalid:
        problemWith({ [name]: [value] }, zone, catalog.textRules) !== null ||
        choices[name]?.every((choice) => choice.value !== value) === true,
      removal: { [name]: values.filter((other) => other !== value) },
      ...(day && name === "from" && dayWording(day.startMs, zone)),
    })),
  );
  const badZone = unknownZone(params);
  return badZone
    ? [...chips, { label: "Time zone", text: badZone, invalid: true, removal: { tz: [] } }]
    : chips;
}

function named(label: string, text: string | null | undefined): Partial<Chip> {
  return text ? { label, text } : {};
}

function dayWording(startMs: number, zone: string): Partial<Chip> {
  const text = `${formatDate(startMs, zone)} ${formatOffset(startMs, zone)}`;
  return { label: "Day", text, removal: { from: [], to: [] } };
}

function timeWording(name: TimeBoundName, value: string, zone: string): Partial<Chip> {
  const preset = name === "from" && TIME_PRESETS.get(value);
  if (preset) return { label: "Time", text: preset };
  const time = parseTime(value, zone, Date.now());
  if ("problem" in time) return {};
  return {
    text: time.relative ? value.replace(/^(\d.*?)( ago)?$/i, "$1 ago") : formatDateTime(time.ms, zone),
  };
}
