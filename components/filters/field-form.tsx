import { useState, type SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { countText, useStats } from "@/lib/client/api/use-stats";
import {
  FILTER_LABELS,
  filterChoices,
  problemWith,
  splitValues,
  valuesOf,
  type Choice,
} from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { useCatalog } from "@/lib/client/use-catalog";
import type { EventStats } from "@/lib/model/events/stats";
import type { ListName } from "@/lib/model/search/filter";

const PLACEHOLDERS: Partial<Record<ListName, string>> = {
  customer: "An email, or cus_…",
  object_id: "cus_…, in_…, ch_…",
  context: "acct_…",
  meter: "mtr_…",
  code: "no_meter",
};

const COUNTS: Partial<Record<ListName, (stats: EventStats, value: string) => number | undefined>> = {
  source: ({ sources }, value) => sources.find(({ source }) => source === value)?.count,
  account: ({ accounts }, value) => accounts.find(({ account }) => account === value)?.count,
};

interface FieldFormProps {
  names: ListName[];
  listedAt?: string;
  onDone: () => void;
}

/** Tick boxes for filters with fixed values, which apply at once, and text fields for the others. */
export default function FieldForm({ names, listedAt, onDone }: FieldFormProps) {
  const { params, update, zone } = useView();
  const choices = filterChoices(useCatalog());
  const textNames = names.filter((name) => !choices[name]);
  const [problems, setProblems] = useState(new Map<string, string | null>());

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const typed = textNames.map((name) => [name, splitValues(name, String(form.get(name)))] as const);
    const found = new Map(typed.map(([name, values]) => [name, problemWith({ [name]: values }, zone)]));
    if ([...found.values()].some(Boolean)) return setProblems(found);
    update(Object.fromEntries(typed));
    onDone();
  }

  return (
    <form onSubmit={submit} className="grid w-72 max-w-full gap-3 p-3">
      {names.map((name) =>
        choices[name] ? (
          <TickBoxes key={name} name={name} choices={choices[name]} listedAt={listedAt} />
        ) : (
          <TextField
            key={name}
            name={name}
            label={FILTER_LABELS[name]}
            placeholder={PLACEHOLDERS[name]}
            defaultValue={valuesOf(params, name).join(", ")}
            problem={problems.get(name)}
          />
        ),
      )}
      {textNames.length > 0 && (
        <div className="flex items-center justify-between gap-3">
          <p className="text-muted text-xs">Put commas between values.</p>
          <Button type="submit" variant="primary">
            Apply
          </Button>
        </div>
      )}
    </form>
  );
}

function TickBoxes({ name, choices, listedAt }: { name: ListName; choices: Choice[]; listedAt?: string }) {
  const countOf = COUNTS[name];
  const { data: stats } = useStats(countOf && listedAt, name);
  const { params, update } = useView();
  const chosen = valuesOf(params, name);
  const isDelivery = name === "delivery_success";
  const trackers = useCatalog().sources.filter(({ tracksDelivery }) => tracksDelivery);

  function toggle(value: string, on: boolean) {
    const others = isDelivery ? [] : chosen.filter((other) => other !== value);
    update({ [name]: on ? [...others, value] : others });
  }

  return (
    <fieldset>
      <legend className="text-muted mb-1 text-xs font-medium">
        {FILTER_LABELS[name]}
        {isDelivery && trackers.length > 0 && ` (${trackers.map(({ label }) => label).join(", ")} only)`}
      </legend>
      {choices.map(({ value, label }) => (
        <label
          key={value}
          className="hover:bg-fill -mx-2 flex h-8 cursor-pointer items-center gap-2 rounded-md px-2"
        >
          <input
            type="checkbox"
            checked={chosen.includes(value)}
            onChange={(event) => toggle(value, event.target.checked)}
            className="accent-accent-solid size-3.5"
          />
          {label}{" "}
          {stats && countOf && (
            <span className="text-muted ml-auto text-xs tabular-nums">
              {countText(countOf(stats, value) ?? 0, stats)}
            </span>
          )}
        </label>
      ))}
    </fieldset>
  );
}
