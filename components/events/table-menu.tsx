import { Keyboard, Settings2 } from "lucide-react";
import { useRef } from "react";
import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import { useHiddenColumns } from "@/lib/client/use-hidden-columns";
import type { EventRow } from "@/lib/events/event";
import { useOfferedColumns } from "./event-table";
import { KeyList } from "./key-list";
import { useKeys } from "./use-keys";

export function TableMenu({ rows }: { rows: EventRow[] }) {
  const keyList = useRef<HTMLDialogElement>(null);
  const columns = useOfferedColumns(rows).filter(({ fixed }) => !fixed);
  const { hidden, setHidden } = useHiddenColumns();
  const showKeys = () => keyList.current?.showModal();
  useKeys({ "?": showKeys });

  const button = (
    <>
      <Settings2 aria-hidden />
      <span className="sr-only">Columns and keys</span>
    </>
  );
  return (
    <>
      <Popover title="Columns and keys" button={button}>
        {() => (
          <div className="w-56">
            <fieldset className="p-1">
              <legend className="text-muted float-left w-full px-2 py-1.5 text-xs">
                Columns, where there is room
              </legend>
              {columns.map(({ id, header }) => (
                <label
                  key={id}
                  className="hover:bg-fill clear-left flex h-8 cursor-pointer items-center gap-2 rounded-md px-2"
                >
                  <input
                    type="checkbox"
                    checked={!hidden.includes(id)}
                    onChange={({ target }) =>
                      setHidden(target.checked ? hidden.filter((other) => other !== id) : [...hidden, id])
                    }
                    className="accent-accent-solid size-3.5"
                  />
                  {header}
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
      <KeyList ref={keyList} />
    </>
  );
}
