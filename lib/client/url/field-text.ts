// Tests of fields and columns, as people read and change them.
import { uniq } from "es-toolkit";
import { fieldNamed, kindOfField, labelOfField } from "@/lib/model/fields/fields";
import { splitTest, type Operator } from "@/lib/model/fields/where";
import { inWords } from "@/lib/model/text/plain-words";
import { parseTime } from "@/lib/model/time/time-input";
import { formatDate, formatDateTime } from "@/lib/model/time/time-text";
import { givenValues, type ViewChanges } from "./view-params";

const NUMBER_WORDS = {
  ":": "is",
  "!:": "is not",
  ">": "over",
  ">=": "at least",
  "<": "under",
  "<=": "at most",
};
const TIME_WORDS = { ":": "on", "!:": "not on", ">": "after", ">=": "from", "<": "before", "<=": "up to" };

export function operatorWords(field: string, operator: Operator): string {
  return (kindOfField(field) === "time" ? TIME_WORDS : NUMBER_WORDS)[operator];
}

export function valueText(field: string, value: string, zone: string): string {
  const kind = kindOfField(field);
  if (kind === "code") return inWords(value);
  if (kind !== "time") return value;
  const time = parseTime(value, zone, Date.now());
  if ("problem" in time || time.relative) return value;
  return (time.isDay ? formatDate : formatDateTime)(time.ms, zone);
}

/** "Reason" and "is not expired card". Null for text that is no test. */
export function testWording(test: string, zone: string): { label: string; text: string } | null {
  const parts = splitTest(test);
  const field = parts && fieldNamed(parts.name);
  if (!parts || !field) return null;
  const words = parts.operator === ":" ? "" : `${operatorWords(field, parts.operator)} `;
  return { label: labelOfField(field), text: words + valueText(field, parts.value, zone) };
}

/** Adds a test, in place of any other of the same field and value, which it would contradict. */
export function withTest(
  params: URLSearchParams,
  field: string,
  operator: Operator,
  value: string,
): ViewChanges {
  const others = givenValues(params, "where").filter((test) => {
    const parts = splitTest(test);
    return !parts || fieldNamed(parts.name) !== field || parts.value !== value;
  });
  // Quotes around a value are dropped when it is read, so one that has its own gets a second pair.
  return { where: [...others, `${field}${operator}${/^["“]/.test(value) ? `"${value}"` : value}`] };
}

export function columnsOf(params: URLSearchParams): string[] {
  const typed = givenValues(params, "columns").flatMap((text) => text.split(","));
  return uniq(typed.filter((name) => name.trim()).map((name) => fieldNamed(name) ?? name));
}

export function withColumn(params: URLSearchParams, field: string, isShown: boolean): ViewChanges {
  const columns = [...columnsOf(params).filter((other) => other !== field), ...(isShown ? [field] : [])];
  return { columns: columns.length > 0 ? [columns.join(",")] : [] };
}
