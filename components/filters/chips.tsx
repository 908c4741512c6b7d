import clsx from "clsx";
import { TriangleAlert, X } from "lucide-react";
import { Button } from "@/components/ui/button";
import { toChips, type Chip } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { clearedFilters, givenValues, withChanges, type ViewChanges } from "@/lib/client/url/view-params";
import { useCatalog } from "@/lib/client/use-catalog";

interface ChipsProps {
  meterNames?: Map<string, string>;
  /** For filters that only this page has. */
  more?: Chip[];
  /** A view that the address holds. Its one chip stands for its filters. */
  view?: { name: string; removal: ViewChanges } | null;
}

export function Chips({ meterNames, more = [], view }: ChipsProps) {
  const { params, update, zone } = useView();
  const own = toChips(
    view ? withChanges(params, view.removal, zone) : params,
    zone,
    useCatalog(),
    meterNames,
  );
  const chips: Chip[] = view
    ? [
        { label: "View", text: view.name, invalid: false, removal: view.removal },
        ...own.map((chip) => ({ ...chip, removal: besideView(chip.removal, view.removal, params) })),
      ]
    : [...own, ...more];
  if (chips.length === 0) return null;
  return (
    <ul aria-label="Active filters" className="flex max-h-28 flex-wrap items-center gap-1.5 overflow-y-auto">
      {chips.map(({ label, text, invalid, removal }, index) => (
        <li
          key={index}
          className={clsx(
            "flex h-7 max-w-full items-center gap-1.5 rounded-md pr-0.5 pl-2 text-xs",
            invalid ? "bg-failure-soft text-failure" : "bg-fill",
          )}
        >
          {invalid && <TriangleAlert role="img" aria-label="Not valid" className="size-3 shrink-0" />}
          <span className={clsx("whitespace-nowrap", !invalid && "text-muted")}>{label}</span>{" "}
          <span title={text} className="max-w-96 truncate font-medium">
            {text}
          </span>
          <button
            type="button"
            aria-label={`Remove ${label} ${text}`}
            onClick={() => update(removal)}
            className="text-muted hover:bg-line hover:text-ink -ml-1 grid size-6 shrink-0 place-items-center rounded"
          >
            <X aria-hidden className="size-3" />
          </button>
        </li>
      ))}
      <li>
        <Button variant="quiet" className="-outline-offset-2" onClick={() => update(clearedFilters(params))}>
          Clear all
        </Button>
      </li>
    </ul>
  );
}

/** A chip knows only the tests that are not the view's, and must leave the view's in place. */
function besideView(removal: ViewChanges, viewRemoval: ViewChanges, params: URLSearchParams): ViewChanges {
  const { where: others } = viewRemoval;
  if (!removal.where || !others) return removal;
  return {
    where: [...givenValues(params, "where").filter((test) => !others.includes(test)), ...removal.where],
  };
}
