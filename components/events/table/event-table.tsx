import clsx from "clsx";
import {
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  type CSSProperties,
  type MouseEvent,
  type ReactNode,
} from "react";
import { NewEventsButton } from "@/components/events/new-events-button";
import { rowKey } from "@/lib/client/api/event-pages";
import { useKeys } from "@/lib/client/use-keys";
import type { EventRow } from "@/lib/model/events/event";
import { Row } from "./event-row";
import { RemoveColumn } from "./remove-column";
import { useEventTable } from "./use-event-table";
import { useVirtualRows } from "./use-virtual-rows";

const ROW_LINK = "a:not([tabindex])";

interface EventTableProps {
  rows: EventRow[];
  /** Changes each time the list is loaded from its top. Back finds the scroll position by it. */
  listId: string;
  openId?: string | null;
  /** Missing while the open event is not among the rows. */
  openRow?: EventRow;
  onOpen: (row: EventRow) => void;
  onAtTop: (atTop: boolean) => void;
  /** Given while there are new events that the rows lack. */
  onShowNew?: () => void;
  /** What follows the last row, told whether the reader has scrolled near it. */
  footer: (nearEnd: boolean) => ReactNode;
}

export function EventTable({
  rows,
  listId,
  openId,
  openRow,
  onOpen,
  onAtTop,
  onShowNew,
  footer,
}: EventTableProps) {
  const amountChars = useMemo(
    () => rows.reduce((most, row) => Math.max(most, row.amount?.text.length ?? 0), 0),
    [rows],
  );
  const hasOneMode = useMemo(() => rows.every((row) => row.livemode === rows[0]?.livemode), [rows]);
  const { scroller, body, rowPx, from, to, topIndex, atTop, hasUnseen, onScroll, reveal } = useVirtualRows(
    rows,
    listId,
    !openId,
  );
  const table = useEventTable(
    rows,
    useMemo(() => rows.slice(from, to), [rows, from, to]),
  );
  const columns = table.getVisibleLeafColumns();
  const openKey = openRow && rowKey(openRow);
  const openIndex = openRow ? rows.indexOf(openRow) : -1;
  useEffect(() => onAtTop(atTop), [atTop, onAtTop]);

  const linkAt = (index: number) =>
    body.current?.querySelector<HTMLElement>(`[data-index="${index}"] ${ROW_LINK}`);
  const indexOf = (element: Element | null) =>
    Number(element?.closest<HTMLElement>("[data-index]")?.dataset.index);

  function moveFocus(step: number) {
    const focused = body.current?.contains(document.activeElement) ? indexOf(document.activeElement) : null;
    const index = focused === null ? topIndex : focused + step;
    if (!rows[index]) return;
    linkAt(index)?.focus({ preventScroll: true });
    reveal(index);
  }
  useKeys(openId ? {} : { j: () => moveFocus(1), k: () => moveFocus(-1) }, body);

  const lastOpenKey = useRef(openKey);
  const onOpenChange = useEffectEvent(() => {
    if (openIndex >= 0) reveal(openIndex);
    // Closing the panel removes the focused element; the reader goes on from the row that was open.
    else if (!openId && lastOpenKey.current)
      linkAt(rows.findIndex((row) => rowKey(row) === lastOpenKey.current))?.focus({ preventScroll: true });
    lastOpenKey.current = openKey;
  });
  useEffect(() => onOpenChange(), [openId, openKey, rowPx]);

  function open(event: MouseEvent) {
    const row = rows[indexOf(event.target as Element)];
    if (!row || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onOpen(row);
  }

  return (
    <>
      <NewEventsButton
        onClick={onShowNew ?? (hasUnseen ? () => scroller.current?.scrollTo(0, 0) : undefined)}
      />
      <div
        ref={scroller}
        onScroll={onScroll}
        className="@container relative isolate min-h-0 flex-1 overflow-y-auto [overflow-anchor:none]"
      >
        <div
          role="table"
          aria-label="Events"
          aria-rowcount={-1}
          data-has-fields={Boolean(rows[0]?.columns) || undefined}
          data-one-mode={(openId && hasOneMode) || undefined}
          className="text-sm [--row:--spacing(15)] @xl:[--row:--spacing(9.25)]"
          style={{ "--amount": `${amountChars * 0.53}rem` } as CSSProperties}
        >
          <div
            role="row"
            aria-rowindex={1}
            className="bg-subtle text-muted sticky top-0 z-1 flex h-8.5 items-center gap-3 border-y px-4 text-xs font-medium @max-xl:sr-only sm:px-5"
          >
            {columns.map(({ id, columnDef: { meta } }) => (
              <div key={id} role="columnheader" className={clsx("min-w-0", meta?.className)}>
                {meta?.field ? <RemoveColumn field={meta.field} /> : meta?.label}
              </div>
            ))}
          </div>
          <div
            ref={body}
            onClick={open}
            className="relative isolate @max-xl:shadow-[inset_0_1px_var(--color-line)]"
            style={{ height: `calc(${rows.length} * var(--row))` }}
          >
            {table.getRowModel().rows.map(({ id, original: row }, offset) => (
              <Row
                key={id}
                {...{ row, columns }}
                index={from + offset}
                isOpen={from + offset === openIndex}
              />
            ))}
          </div>
        </div>
        {footer(to >= rows.length)}
      </div>
    </>
  );
}
