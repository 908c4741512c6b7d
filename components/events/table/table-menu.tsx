import { Keyboard, Settings2 } from "lucide-react";
import { showKeys } from "@/components/shell/key-list";
import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import type { EventRow } from "@/lib/model/events/event";
import { useEventTable } from "./use-event-table";

export function TableMenu({ rows }: { rows: EventRow[] }) {
  const columns = useEventTable(rows)
    .getAllLeafColumns()
    .filter((column) => column.getCanHide());

  const button = (
    <>
      <span title="Columns and keys" className="-m-2 p-2">
        <Settings2 aria-hidden />
      </span>
      <span className="sr-only">Columns and keys</span>
    </>
  );
  return (
    <Popover title="Columns and keys" button={button}>
      {() => (
        <div className="w-56">
          <fieldset className="p-1">
            <legend className="text-muted float-left w-full px-2 py-1.5 text-xs">
              Columns, where there is room
            </legend>
            {columns.map((column) => (
              <label
                key={column.id}
                className="hover:bg-fill clear-left flex h-8 cursor-pointer items-center gap-2 rounded-md px-2"
              >
                <input
                  type="checkbox"
                  checked={column.getIsVisible()}
                  onChange={column.getToggleVisibilityHandler()}
                  className="accent-accent-solid size-3.5"
                />
                {column.columnDef.meta?.label}
              </label>
            ))}
          </fieldset>
          <div className="border-t p-1.5">
            <Button variant="quiet" onClick={showKeys}>
              <Keyboard aria-hidden /> Keyboard shortcuts
            </Button>
          </div>
        </div>
      )}
    </Popover>
  );
}
