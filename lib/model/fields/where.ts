import { groupBy } from "es-toolkit";
import { invalidParameter } from "@/lib/model/desk-error";
import { normalizeText, quoted } from "@/lib/model/text/typed-input";
import { parseDay } from "@/lib/model/time/days";
import { parseTime } from "@/lib/model/time/time-input";
import { SECOND_MS } from "@/lib/model/time/time-units";
import { plainDecimal, typedDecimal } from "./decimal";
import { foldValue, isNamed, kindOfField, parseFieldName } from "./fields";

export type Operator = ":" | "!:" | ">" | ">=" | "<" | "<=";

/** One test of a field, such as `amount>=49.5`. */
export interface FieldTest {
  field: string;
  operator: Operator;
  /** Folded, or a number's plain spelling. */
  value: string;
  /** The numbers or milliseconds that the value stands for, both included. A date stands for its whole day. */
  span: { low: number; high: number } | null;
}

const SHAPE = /^(.+?)\s*(!:|!=|>=|<=|:|=|>|<)\s*(.*)$/s;
const SPELLINGS: Partial<Record<string, Operator>> = { "=": ":", "!=": "!:" };

/** A test's three parts as they were typed, or null if it has no operator. */
export function splitTest(text: string): { name: string; operator: Operator; value: string } | null {
  const [, name, sign = "", value = ""] = SHAPE.exec(normalizeText(text)) ?? [];
  if (!name) return null;
  return {
    name,
    operator: SPELLINGS[sign] ?? (sign as Operator),
    value: value.replace(/^["“](.*)["”]$/s, "$1").trim(),
  };
}

/** Throws `invalid_parameter`, naming the test. */
export function parseTest(text: string, zone: string, nowMs: number): FieldTest {
  const refuse = (problem: string) => invalidParameter("where", `cannot be ${quoted(text)}: ${problem}`);
  const parts = splitTest(text);
  if (!parts)
    throw refuse("a test is a field, one of : !: > >= < <= and a value, as in last4:4242 or amount>100.");
  const named = parseFieldName(parts.name);
  if ("problem" in named) throw refuse(`it ${named.problem}`);
  const { field } = named;
  const { operator, value } = parts;
  if (!value) throw refuse(`it has no value after ${operator}`);

  const kind = kindOfField(field);
  if (kind === "time") {
    const time = parseTime(value, zone, nowMs);
    if ("problem" in time) throw refuse(`its value ${time.problem}`);
    return {
      field,
      operator,
      value: `${foldValue(field, value)} ${zone}`,
      span: { low: time.ms, high: (parseDay(value, zone, nowMs)?.endMs ?? time.ms + SECOND_MS) - 1 },
    };
  }
  if (kind === "number" || isComparison(operator)) {
    if (kind !== "number" && isNamed(field)) throw refuse(`${field} is text, so test it with : or !:`);
    const number = typedDecimal(value);
    if (number === null) throw refuse(`${quoted(value)} is not a number, such as 49.50.`);
    return { field, operator, value: number, span: { low: Number(number), high: Number(number) } };
  }
  if (field !== "last4") return { field, operator, value: foldValue(field, value), span: null };
  const digits = /^[^\da-z]*([\da-z]{4})$/.exec(foldValue(field, value))?.[1];
  if (!digits) throw refuse("last4 takes four digits, with any zeros in front.");
  return { field, operator, value: digits, span: null };
}

export const isComparison = (operator: Operator) => operator !== ":" && operator !== "!:";

/** Tests with `:` on one field combine with OR, and all others with AND. `valuesOf` gives an event's values of a field. */
export function passesTests(tests: FieldTest[], valuesOf: (field: string) => string[]): boolean {
  return Object.entries(groupBy(tests, ({ field }) => field)).every(([field, own]) => {
    const values = valuesOf(field);
    const wanted = own.filter(({ operator }) => operator === ":");
    const bounds = own.filter(({ operator }) => isComparison(operator));
    const isLeftOut = own.some(
      (test) => test.operator === "!:" && values.some((value) => equals(test, value)),
    );
    // One value must pass them all, or $20 that was paid as ¥3,180 would lie between 50 and 60.
    const passes = (value: string) =>
      (wanted.length === 0 || wanted.some((test) => equals(test, value))) &&
      bounds.every((test) => isWithin(test, value));
    return !isLeftOut && (wanted.length + bounds.length === 0 || values.some(passes));
  });
}

function equals({ field, value: wanted, span }: FieldTest, value: string): boolean {
  const kind = kindOfField(field);
  if (kind === "time" && span) return Date.parse(value) >= span.low && Date.parse(value) <= span.high;
  return (kind === "number" ? plainDecimal(value) : foldValue(field, value)) === wanted;
}

function isWithin({ field, operator, span }: FieldTest, value: string): boolean {
  const number = kindOfField(field) === "time" ? Date.parse(value) : Number(plainDecimal(value) ?? NaN);
  if (!span) return false;
  if (operator === ">") return number > span.high;
  if (operator === ">=") return number >= span.low;
  return operator === "<" ? number < span.low : number <= span.high;
}
