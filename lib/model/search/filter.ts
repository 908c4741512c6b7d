import { invalidParameter } from "@/lib/model/desk-error";
import type { Mode } from "@/lib/model/events/event";
import { parseFieldName } from "@/lib/model/fields/fields";
import { parseTest, type FieldTest } from "@/lib/model/fields/where";
import type { LinkNode } from "@/lib/model/links/link";
import { NO_TEXT_RULES } from "@/lib/model/text/text-rules";
import { cleanValue, normalizeText, quoted } from "@/lib/model/text/typed-input";
import { parseDay, type DaySpan } from "@/lib/model/time/days";
import { parseTime } from "@/lib/model/time/time-input";
import { canonicalZone, DEFAULT_ZONE } from "@/lib/model/time/time-zone";
import { holdsSecret } from "./pasted-text";
import { readingsOf } from "./query-readings";
import type { QueryWord } from "./search-words";

/** Different fields combine with AND, the values of one with OR. An empty list lets everything through. */
export interface EventFilter {
  sources: string[];
  accounts: string[];
  modes: Mode[];
  contexts: string[];
  types: string[];
  objectIds: string[];
  /** Customers' ids, and emails in lower case. */
  customers: string[];
  /**
   * Keeps the events about these objects, and any that have all of `orWords`. A reader fills it in from `customers` by
   * following links.
   */
  about?: { nodes: ReadonlySet<LinkNode>; orWords: QueryWord[] | null };
  /** Each is words that must all occur. One `q` gives several when it can be read in several ways. */
  queries: QueryWord[][];
  tests: FieldTest[];
  /** Keeps only each object's newest event. The rest of the filter applies to that event. */
  latest: boolean;
  /** Fields that each row is to carry. They narrow nothing. */
  columns: string[];
  /** Inclusive. */
  fromMs: number | null;
  /** Exclusive. */
  toMs: number | null;
  deliverySuccess: boolean | null;
  meters: string[];
  codes: string[];
  zone: string;
  /** Equal for filters that mean the same. An age such as `24h` is in it as an age, so it holds as time passes. */
  key: string;
}

/** Each name for a bound on time: which end it sets, and what makes it an inclusive start or exclusive end. */
export const TIME_BOUNDS = {
  from: { end: "from", shiftMs: 0 },
  "created[gte]": { end: "from", shiftMs: 0 },
  "created[gt]": { end: "from", shiftMs: 1 },
  to: { end: "to", shiftMs: 0 },
  "created[lt]": { end: "to", shiftMs: 0 },
  "created[lte]": { end: "to", shiftMs: 1 },
} as const;

export type TimeBoundName = keyof typeof TIME_BOUNDS;
export const TIME_BOUND_NAMES = Object.keys(TIME_BOUNDS) as TimeBoundName[];

const ID = /^[\w.-]+$/;
const LISTS = {
  source: { lowerCase: true, shape: /^[a-z0-9-]+$/, takes: "a source's name" },
  account: { lowerCase: true, shape: /^[\w-]+$/, takes: "an account's name" },
  mode: { lowerCase: true, shape: /^(live|test)$/, takes: "live or test" },
  context: { lowerCase: false, shape: /^\w+(\/\w+)*$/, takes: "a connected account's id" },
  type: { lowerCase: true, shape: /^[\w.*[\]-]+$/, takes: "a type such as invoice.paid or invoice.*" },
  object_id: { lowerCase: false, shape: ID, takes: "an object's id" },
  customer: { lowerCase: false, shape: /^([\w-]+|[^@]+@[^@]+)$/, takes: "a customer's id or an email" },
  delivery_success: { lowerCase: true, shape: /^(true|false)$/, takes: "true or false" },
  latest: { lowerCase: true, shape: /^(true|false)$/, takes: "true or false" },
  meter: { lowerCase: false, shape: ID, takes: "a meter's id" },
  code: { lowerCase: true, shape: ID, takes: "a code such as no_meter" },
};

export type ListName = keyof typeof LISTS;
export type FilterName = ListName | TimeBoundName | "q" | "where";
/** Every parameter that narrows a list. `tz` is not among them: it only says how to read the others. */
export const FILTER_NAMES: FilterName[] = [
  ...(Object.keys(LISTS) as ListName[]),
  "q",
  "where",
  ...TIME_BOUND_NAMES,
];

const MAX_VALUES = 200;
const MAX_CONTEXTS = 10;
const MAX_COLUMNS = 12;
const MAX_LENGTH = 500;

/** The providers' own spellings, so that a query from their docs means here what it means there. */
const ALIASES: [RegExp, FilterName][] = [
  [/^types?(\[\d*\])?$/, "type"],
  [/^start_time$/, "from"],
  [/^end_time$/, "to"],
];

/** The same parameters under our own names. Those that are not filters pass through. */
export function withOwnNames(params: URLSearchParams): URLSearchParams {
  return new URLSearchParams([...params].map(([name, value]) => [ownName(name), value]));
}

/** Our name for a parameter, in whatever case, width or alias it was given. */
export function ownName(given: string): string {
  const plain = normalizeText(given).toLowerCase();
  return ALIASES.find(([pattern]) => pattern.test(plain))?.[1] ?? plain;
}

/**
 * The one parser for pages and the API. Throws `invalid_parameter`, naming the parameter. Pass `rules` with a `q` that
 * a person typed: without them, the providers' secrets are not refused and their dashboard links are not read.
 */
export function parseFilter(query: URLSearchParams, nowMs: number, rules = NO_TEXT_RULES): EventFilter {
  const params = withOwnNames(query);
  const zone = parseZone(params);
  const { spelled, ...range } = parseRange(params, zone, nowMs);

  const fields = {
    sources: parseList(params, "source"),
    accounts: parseList(params, "account"),
    modes: parseList(params, "mode") as Mode[],
    contexts: parseList(params, "context"),
    types: parseList(params, "type"),
    objectIds: parseList(params, "object_id"),
    queries: givenValues(params, "q").flatMap((text) => readingsOf(text, rules)),
    deliverySuccess: parseSwitch(params, "delivery_success"),
    meters: parseList(params, "meter"),
    codes: parseList(params, "code"),
  };
  const customers = parseList(params, "customer").map((id) => (id.includes("@") ? id.toLowerCase() : id));
  const tests = givenValues(params, "where").map((text) => {
    // Before the parser, whose messages quote the test.
    if (holdsSecret(text, rules))
      throw invalidParameter(
        "where",
        "holds a secret key or a private link. Those are never kept or searched for.",
      );
    return parseTest(text, zone, nowMs);
  });
  const latest = parseSwitch(params, "latest") ?? false;
  // Cursors hold a hash of the key, so a newer field is in it only when it is used.
  const newer = [
    ...customers,
    ...tests.map(({ field, operator, value }) => field + operator + value),
    ...(latest ? ["latest"] : []),
  ];
  const key = JSON.stringify([fields, spelled, ...newer]);
  return { ...fields, customers, tests, latest, columns: parseColumns(params), ...range, zone, key };
}

function parseSwitch(params: URLSearchParams, name: ListName): boolean | null {
  const [value, other] = parseList(params, name);
  if (other) throw invalidParameter(name, "must be true or false, not both.");
  return value ? value === "true" : null;
}

/** The fields that `columns` names, in its order. */
export function parseColumns(params: URLSearchParams): string[] {
  const typed = givenValues(params, "columns")
    .flatMap((text) => text.split(/[,、]/))
    .filter((name) => name.trim());
  if (typed.length > MAX_COLUMNS) throw invalidParameter("columns", `takes at most ${MAX_COLUMNS} fields.`);
  return [...new Set(typed.map((name) => parseField("columns", name)))];
}

export function parseField(parameter: string, typed: string): string {
  const named = parseFieldName(typed);
  if ("problem" in named) throw invalidParameter(parameter, named.problem);
  return named.field;
}

/** A filter with some fields replaced. Its times stay. */
export function refineFilter(
  filter: EventFilter,
  fields: Partial<Omit<EventFilter, "fromMs" | "toMs" | "zone" | "key">>,
): EventFilter {
  return { ...filter, ...fields, key: JSON.stringify([filter.key, fields]) };
}

/** Every event of the filter's accounts, connected accounts and modes. */
export function accountsOnly({ accounts, contexts, modes, zone }: EventFilter): EventFilter {
  return { ...refineFilter(parseFilter(new URLSearchParams(), 0), { accounts, contexts, modes }), zone };
}

/** Whether one of a filter's lists lets this value through. */
export function allows(chosen: readonly string[], value: string | null | undefined): boolean {
  return chosen.length === 0 || chosen.some((own) => own === value);
}

/** One parameter's values, cleaned and sorted. Commas and spaces part values as repeating the name does. */
export function parseList(params: URLSearchParams, name: ListName): string[] {
  const { lowerCase, shape, takes } = LISTS[name];
  const texts = params.getAll(name).map(normalizeText);
  const typed = (name === "customer" ? texts.map(withPlusRestored) : texts).flatMap((text) =>
    text.split(/[\s,、]+/),
  );
  const values = [...new Set(typed.map((text) => cleanValue(lowerCase ? text.toLowerCase() : text)))];
  const given = withinLimits(name, values.filter(Boolean));
  const wrong = given.find((value) => !shape.test(value));
  if (wrong) throw invalidParameter(name, `cannot be ${quoted(wrong)}. It takes ${takes}.`);
  return given.sort();
}

/** An unescaped "+" in a link arrives as a space, and "ada shop@example.com" would be read as two people. */
function withPlusRestored(text: string): string {
  return /^[^\s,@_]+ [^\s,@<]+@[^\s,@]+$/.test(text) ? text.replace(" ", "+") : text;
}

function givenValues(params: URLSearchParams, name: string): string[] {
  return withinLimits(name, params.getAll(name).map(normalizeText).filter(Boolean));
}

function withinLimits(name: string, values: string[]): string[] {
  const most = name === "context" ? MAX_CONTEXTS : MAX_VALUES;
  if (values.length > most) throw invalidParameter(name, `takes at most ${most} values.`);
  if (values.some((value) => value.length > MAX_LENGTH)) {
    throw invalidParameter(name, `takes at most ${MAX_LENGTH} characters.`);
  }
  return values;
}

function parseZone(params: URLSearchParams): string {
  const typed = givenValues(params, "tz").at(-1);
  if (!typed) return DEFAULT_ZONE;
  const zone = canonicalZone(typed);
  if (zone) return zone;
  throw invalidParameter("tz", `is not a time zone: ${quoted(typed)}. Use a name such as Asia/Tokyo or UTC.`);
}

/** The day that `from` and `to` both name, if they do. The range is then that whole day. */
export function dayOfRange(params: URLSearchParams, zone: string, nowMs: number): DaySpan | null {
  const days = [givenValues(params, "from"), givenValues(params, "to")].map(([text, ...more]) =>
    text && more.length === 0 ? parseDay(text, zone, nowMs) : null,
  );
  return days[0] && days[0].startMs === days[1]?.startMs ? days[0] : null;
}

function parseRange(params: URLSearchParams, zone: string, nowMs: number) {
  const day = dayOfRange(params, zone, nowMs);
  const ends: Record<"from" | "to", { name: string; ms: number }[]> = { from: [], to: [] };
  const spelled: string[] = [];
  for (const name of TIME_BOUND_NAMES) {
    const { end, shiftMs } = TIME_BOUNDS[name];
    const times = givenValues(params, name).map((text) => {
      const time = parseTime(text, zone, nowMs);
      if ("problem" in time) throw invalidParameter(name, time.problem);
      spelled.push(`${end} ${shiftMs} ${time.relative ? `${text.toLowerCase()} ${zone}` : time.ms}`);
      return name === "to" && day ? day.endMs : time.ms + shiftMs;
    });
    if (times.length) ends[end].push({ name, ms: (end === "from" ? Math.min : Math.max)(...times) });
  }
  if (day) spelled.push("whole day");
  const from = ends.from.sort((a, b) => b.ms - a.ms)[0];
  const to = ends.to.sort((a, b) => a.ms - b.ms)[0];
  if (from && to && from.ms > to.ms) {
    throw invalidParameter(from.name, `is later than "${to.name}", so no event can match. Swap the two.`);
  }
  return { fromMs: from?.ms ?? null, toMs: to?.ms ?? null, spelled };
}
