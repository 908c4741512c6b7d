// The word index finds the candidates for a test of a field. It may find too many, as each is then tested exactly.
import { groupBy, range } from "es-toolkit";
import { LRUCache } from "lru-cache";
import { plainDecimal } from "@/lib/model/fields/decimal";
import { foldValue, isPath, kindOfField, type FieldValues } from "@/lib/model/fields/fields";
import { isComparison, type FieldTest } from "@/lib/model/fields/where";

const LONGEST = 80;
/** Amounts are put in bands by their first digit and their length, so that a range is a few dozen tags. */
const BAND_STARTS = [
  -Infinity,
  0,
  ...range(0, 10).flatMap((power) => range(1, 10).map((digit) => digit * 10 ** power)),
];

const spell = (text: string) =>
  text.slice(0, LONGEST).replace(/[^a-z\d_.-]/g, (character) => `+${character.charCodeAt(0).toString(36)}`);
const valueTag = (field: string, folded: string) => `:f${spell(field)}:${spell(folded)}`;
const bandOf = (number: number) => BAND_STARTS.findLastIndex((start) => start <= number);
const bandTag = (field: string, band: number) => `:b${field}:${band}`;
const presenceTag = (field: string) => `:f${field}`;

// A status or a currency is the same in thousands of events.
const tagsByValue = new LRUCache<string, string>({ max: 2000 });

/** Parted by spaces. */
export function fieldTags(fields: FieldValues): string {
  let tags = "";
  for (const [field, values] of Object.entries(fields)) {
    for (const value of values) {
      const key = `${field.length} ${field}${value}`;
      let own = tagsByValue.get(key);
      if (own === undefined) tagsByValue.set(key, (own = tagsOfValue(field, value)));
      tags += `${own} `;
    }
  }
  return tags;
}

function tagsOfValue(field: string, value: string): string {
  const kind = kindOfField(field);
  if (kind === "time") return presenceTag(field);
  if (kind !== "number") return valueTag(field, foldValue(field, value));
  return `${valueTag(field, plainDecimal(value) ?? "")} ${bandTag(field, bandOf(Number(value)))}`;
}

/** For each field that the index can narrow by, the tags of which a match must have one. */
export function tagsForTests(tests: FieldTest[]): string[][] {
  return Object.entries(groupBy(tests, ({ field }) => field)).flatMap(([field, own]) => {
    const kind = kindOfField(field);
    const wanted = own.filter(({ operator }) => operator === ":");
    const bounds = own.filter(({ operator }) => isComparison(operator));
    if (isPath(field) || wanted.length + bounds.length === 0) return [];
    if (kind === "time") return [[presenceTag(field)]];
    if (wanted.length > 0) return [wanted.map(({ value }) => valueTag(field, value))];
    if (kind !== "number") return [];
    const limits = (sign: string) =>
      bounds.flatMap(({ operator, value }) => (operator.startsWith(sign) ? Number(value) : []));
    const [first, last] = [bandOf(Math.max(...limits(">"))), bandOf(Math.min(...limits("<")))];
    return [range(first, Math.max(first, last) + 1).map((band) => bandTag(field, band))];
  });
}
