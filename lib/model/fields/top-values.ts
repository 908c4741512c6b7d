import type { Warning } from "@/lib/model/events/reader";
import { plainDecimal } from "./decimal";
import { foldValue, kindOfField } from "./fields";

const MOST_LISTED = 50;

/** The answer of `GET /api/events/values`. */
export interface TopValues {
  /** The 50 most frequent, most frequent first. */
  values: { value: string; count: number }[];
  /** How many of the matches have the field. */
  total: number;
  /** How many different values they have. */
  distinct: number;
  complete: boolean;
  /** When counting stopped early: the counts hold only matches newer than this. */
  countedBackTo: string | null;
  warnings: Warning[];
}

/** Counts one field's values. Those that a test takes for the same are one, under the spelling that sorts first. */
export class ValueTally {
  private readonly counts = new Map<string, { value: string; count: number }>();
  private total = 0;

  constructor(readonly field: string) {}

  add([first]: string[], events = 1): void {
    if (first === undefined) return;
    const isNumber = kindOfField(this.field) === "number";
    const value = (isNumber && plainDecimal(first)) || first;
    const key = foldValue(this.field, value);
    const entry = this.counts.get(key) ?? { value, count: 0 };
    this.counts.set(key, { value: value < entry.value ? value : entry.value, count: entry.count + events });
    this.total += events;
  }

  result(): Pick<TopValues, "values" | "total" | "distinct"> {
    const sorted = [...this.counts.values()].sort(
      (a, b) => b.count - a.count || (a.value < b.value ? -1 : 1),
    );
    return { values: sorted.slice(0, MOST_LISTED), total: this.total, distinct: sorted.length };
  }
}
