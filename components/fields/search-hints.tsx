import { countText } from "@/lib/client/api/use-stats";
import { foldValue, labelOfField } from "@/lib/model/fields/fields";
import type { Unfinished } from "@/lib/model/search/typed-search";
import { useTopValues } from "./use-top-values";

const MOST_HINTS = 6;

interface HintProps {
  onPick: (text: string) => void;
}

/** Completions of a field's name or value, under the search box. Tab reaches them. */
export default function SearchHints({ unfinished, onPick }: HintProps & { unfinished: Unfinished }) {
  const pick = (ending: string) => onPick(unfinished.before + ending);
  return (
    <div
      role="group"
      aria-label="Completions"
      // Some browsers do not focus a clicked button, and the list would close before the click.
      onMouseDown={(event) => event.preventDefault()}
      className="bg-raised border-line-strong absolute inset-x-0 top-9 z-30 hidden rounded-lg border p-1 text-sm shadow-lg group-focus-within/search:block"
    >
      {"fields" in unfinished ? (
        unfinished.fields.map((field) => (
          <Hint key={field} text={`${field}:`} note={labelOfField(field)} onPick={pick} />
        ))
      ) : (
        <ValueHints {...unfinished} onPick={pick} />
      )}
    </div>
  );
}

function ValueHints({ field, start, onPick }: HintProps & { field: string; start: string }) {
  const { data } = useTopValues(field);
  const found = data?.values.filter(({ value }) =>
    foldValue(field, value).startsWith(foldValue(field, start)),
  );
  return (
    <>
      {found?.slice(0, MOST_HINTS).map(({ value, count }) => (
        <Hint
          key={value}
          text={value}
          note={data && countText(count, data)}
          onPick={() => onPick(/\s/.test(value) ? `"${value}" ` : `${value} `)}
        />
      ))}
      <p className="text-muted px-2 py-1 text-xs">Enter turns it into a filter.</p>
    </>
  );
}

function Hint({ text, note, onPick }: HintProps & { text: string; note?: string }) {
  return (
    <button
      type="button"
      onClick={() => onPick(text)}
      className="hover:bg-fill flex h-8 w-full items-center justify-between gap-3 rounded-md px-2 -outline-offset-2"
    >
      <span className="truncate">{text}</span> <span className="text-muted shrink-0 text-xs">{note}</span>
    </button>
  );
}
