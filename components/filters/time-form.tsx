import clsx from "clsx";
import { Check } from "lucide-react";
import { useState, type SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { FILTER_LABELS, problemWith, TIME_PRESETS, valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { cleared, hasTimeBound } from "@/lib/client/url/view-params";
import { TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { Calendar } from "./calendar";

const ENDS = [
  { name: "from", example: "2026-12-01 09:00, or 3h" },
  { name: "to", example: "Now" },
] as const;

export default function TimeForm({ onDone }: { onDone: () => void }) {
  const { params, update, zone } = useView();
  const [from = "", to = ""] = ENDS.map(({ name }) => valuesOf(params, name)[0]);
  const [draft, setDraft] = useState({ from, to });
  const [problems, setProblems] = useState<Record<string, string | null>>({});

  function choose(from: string, to: string) {
    update({ ...cleared(TIME_BOUND_NAMES), from: from ? [from] : [], to: to ? [to] : [] });
    onDone();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const toProblem = problemWith({ to: [draft.to] }, zone);
    const fromProblem = problemWith({ from: [draft.from], to: toProblem ? [] : [draft.to] }, zone);
    if (fromProblem || toProblem) setProblems({ from: fromProblem, to: toProblem });
    else choose(draft.from.trim(), draft.to.trim());
  }

  return (
    <div className="flex max-w-full max-sm:w-76 max-sm:flex-col">
      <div className="grid content-start p-1 max-sm:grid-cols-2 sm:w-40">
        {[["", "Any time"] as const, ...TIME_PRESETS].map(([value, label]) => {
          const chosen = value ? value === from && !to : !hasTimeBound(params);
          return (
            <button
              key={value}
              type="button"
              aria-pressed={chosen}
              onClick={() => choose(value, "")}
              className="hover:bg-fill flex h-8 items-center gap-2 rounded-md px-2 -outline-offset-2"
            >
              <Check aria-hidden className={clsx("text-accent size-3.5", !chosen && "invisible")} />
              {label}
            </button>
          );
        })}
      </div>
      <form onSubmit={submit} className="grid gap-3 p-3 max-sm:border-t sm:w-76 sm:border-l">
        <Calendar
          range={draft}
          zone={zone}
          onChange={(range) => {
            setDraft(range);
            setProblems({});
          }}
        />
        {ENDS.map(({ name, example }) => (
          <TextField
            key={name}
            label={FILTER_LABELS[name]}
            placeholder={example}
            value={draft[name]}
            problem={problems[name]}
            onChange={(event) => setDraft({ ...draft, [name]: event.target.value })}
          />
        ))}
        <div className="flex items-center justify-between gap-3">
          <p className="text-muted text-xs">
            Times are in {zone}. The same date in both boxes means that whole day.
          </p>
          <Button type="submit" variant="primary">
            Apply
          </Button>
        </div>
      </form>
    </div>
  );
}
