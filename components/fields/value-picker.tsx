import { useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { FieldProblem } from "@/components/ui/form-fields";
import { PickList } from "@/components/ui/pick-list";
import { countText } from "@/lib/client/api/use-stats";
import { columnsOf, operatorWords, valueText, withColumn, withTest } from "@/lib/client/url/field-text";
import { problemWith } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { givenValues } from "@/lib/client/url/view-params";
import { foldValue, kindOfField, labelOfField } from "@/lib/model/fields/fields";
import type { TopValues } from "@/lib/model/fields/top-values";
import type { Operator } from "@/lib/model/fields/where";
import { plural } from "@/lib/model/text/plain-words";
import { formatDateTime } from "@/lib/model/time/time-text";
import { useTopValues } from "./use-top-values";

const FOR_TEXT: Operator[] = [":", "!:"];
const FOR_RANGES: Operator[] = [...FOR_TEXT, ">", "<"];

/** A field's most frequent values in the present view. Any other value can be typed. */
export function ValuePicker({ field, onDone }: { field: string; onDone: () => void }) {
  const { params, update, zone } = useView();
  const { data, error } = useTopValues(field);
  const [search, setSearch] = useState("");
  const [operator, setOperator] = useState<Operator>(":");
  const [problem, setProblem] = useState<string | null>(null);
  const panel = useRef<HTMLDivElement>(null);
  // The list of fields had the focus, and is gone.
  useEffect(() => panel.current?.querySelector("input")?.focus(), [operator]);

  const typed = search.trim();
  const [fold, isColumn] = [(text: string) => foldValue(field, text), columnsOf(params).includes(field)];
  const found = (data?.values ?? []).filter(({ value }) => fold(value).includes(fold(typed)));
  const options = found.map(({ value, count }) => ({
    value,
    label: valueText(field, value, zone),
    note: data && countText(count, data),
    chosen: givenValues(params, "where").includes(field + operator + value),
  }));
  const isRange = ["number", "time"].includes(kindOfField(field));
  const own =
    typed && !found.some(({ value }) => value === typed)
      ? [{ value: typed, label: `“${typed}”`, chosen: false }]
      : [];

  function pick(value: string) {
    const wrong = problemWith({ where: [field + operator + value] }, zone);
    setProblem(wrong);
    if (wrong) return;
    update(withTest(params, field, operator, value));
    onDone();
  }

  return (
    <div ref={panel} className="w-108 max-w-full">
      <div className="flex flex-wrap items-center gap-1 border-b px-3 py-2">
        <h2 className="mr-1 font-medium wrap-anywhere">{labelOfField(field)}</h2>
        {(isRange ? FOR_RANGES : FOR_TEXT).map((each) => (
          <Button
            key={each}
            variant="quiet"
            aria-pressed={each === operator}
            className="aria-pressed:bg-accent-soft aria-pressed:text-accent"
            onClick={() => setOperator(each)}
          >
            {operatorWords(field, each)}
          </Button>
        ))}
        <Button
          variant="quiet"
          className="ml-auto"
          onClick={() => {
            update(withColumn(params, field, !isColumn));
            onDone();
          }}
        >
          {isColumn ? "Remove its column" : "Show as a column"}
        </Button>
      </div>
      <PickList
        label="Find or type a value"
        search={search}
        onSearch={setSearch}
        // Enter takes the first, and a typed 50 must not become 1500.
        options={
          isRange
            ? [...own, ...options.sort((a, b) => Number(b.value === typed) - Number(a.value === typed))]
            : [...options, ...own]
        }
        onPick={pick}
      >
        <FieldProblem>{problem ?? (error && `Could not count the values. ${error.message}`)}</FieldProblem>
        {!error && <p role="status">{data ? coverageText(data, zone) : "Counting…"}</p>}
      </PickList>
    </div>
  );
}

function coverageText(
  { values, total, distinct, complete, countedBackTo, warnings }: TopValues,
  zone: string,
): string {
  return [
    `${plural(total, "event")} in this view ${total === 1 ? "has" : "have"} this field.`,
    distinct > values.length &&
      `These are the ${values.length} most frequent of ${plural(distinct, "value")}.`,
    !complete && "The counts are partial.",
    countedBackTo && `They go back to ${formatDateTime(Date.parse(countedBackTo), zone)}.`,
    ...warnings.map(({ message }) => message),
  ]
    .filter(Boolean)
    .join(" ");
}
