import clsx from "clsx";
import { Command } from "cmdk";
import { Check, Search } from "lucide-react";
import type { ReactNode } from "react";

const MOST_SHOWN = 100;

export interface PickOption {
  value: string;
  label: ReactNode;
  note?: string;
  chosen: boolean;
}

interface PickListProps {
  label: string;
  search: string;
  onSearch: (text: string) => void;
  /** Already narrowed by the search. Enter picks the first. */
  options: PickOption[];
  onPick: (value: string) => void;
  /** Notes under the list. */
  children?: ReactNode;
}

/** A long list to search and pick from by keyboard or mouse. */
export function PickList({ label, search, onSearch, options, onPick, children }: PickListProps) {
  return (
    <Command label={label} shouldFilter={false} vimBindings={false} className="w-108 max-w-full">
      <div className="flex items-center gap-2 border-b px-3">
        <Search aria-hidden className="text-muted size-3.5" />
        <Command.Input
          value={search}
          onValueChange={onSearch}
          placeholder={label}
          className="placeholder:text-muted h-10 min-w-0 flex-1 outline-none max-sm:text-[16px]"
        />
      </div>
      <Command.List className={clsx("max-h-80 scroll-py-1 overflow-y-auto", options.length > 0 && "p-1")}>
        {options.slice(0, MOST_SHOWN).map(({ value, label, note, chosen }) => (
          <Command.Item
            key={value}
            value={value}
            aria-checked={chosen}
            onSelect={() => onPick(value)}
            className="data-[selected=true]:bg-fill flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 py-1"
          >
            <Check aria-hidden className={clsx("text-accent size-3.5 shrink-0", !chosen && "invisible")} />
            <span className="min-w-0 flex-1 wrap-anywhere">{label}</span>
            {note && <span className="text-muted text-right text-xs">{note}</span>}
          </Command.Item>
        ))}
      </Command.List>
      <div className="text-muted space-y-1 border-t px-3 py-2 text-xs empty:hidden">
        {options.length > MOST_SHOWN && (
          <p>{`Showing ${MOST_SHOWN} of ${options.length}. Type to narrow the list.`}</p>
        )}
        {children}
      </div>
    </Command>
  );
}
