import { useTable } from "@tanstack/react-table";
import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { useEffect, useMemo, useRef, type MouseEvent, type ReactNode } from "react";
import { rowKey } from "@/lib/client/event-pages";
import { useCatalog } from "@/lib/client/use-catalog";
import type { EventRow } from "@/lib/events/event";
import { COLUMNS, FEATURES } from "./columns";

const HEADER_PX = 34;
const ROW_PX = 37;
const OVERSCAN_ROWS = 12;

interface EventTableProps {
  rows: EventRow[];
  openId?: string | null;
  onOpen: (row: EventRow) => void;
  onScroll: (offsetPx: number) => void;
  /** What follows the last row, told whether the reader has scrolled near it. */
  footer: (nearEnd: boolean) => ReactNode;
}

/** The account is worth a column only where the source does not already tell it. */
function useColumns(rows: EventRow[]) {
  const { accounts } = useCatalog();
  const showsAccount =
    new Set(accounts.map(({ providerLabel }) => providerLabel)).size < accounts.length ||
    rows.some((row) => row.context);
  return useMemo(() => COLUMNS.filter(({ id }) => showsAccount || id !== "account"), [showsAccount]);
}

export function EventTable({ rows, openId, onOpen, onScroll, footer }: EventTableProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const table = useTable({ features: FEATURES, columns: useColumns(rows), data: rows, getRowId: rowKey });
  const tableRows = table.getRowModel().rows;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: OVERSCAN_ROWS,
    scrollMargin: HEADER_PX,
    scrollPaddingStart: HEADER_PX,
  });
  const items = virtualizer.getVirtualItems();
  const openIndex = rows.findIndex(({ id }) => id === openId);

  const lastOpenIndex = useRef(-1);
  useEffect(() => {
    if (openIndex >= 0) virtualizer.scrollToIndex(openIndex);
    // Closing the panel removes the focused element; the reader goes on from the row that was open.
    else if (document.activeElement === document.body) {
      const link = `[data-index="${lastOpenIndex.current}"] a:not([tabindex])`;
      scroller.current?.querySelector<HTMLElement>(link)?.focus({ preventScroll: true });
    }
    lastOpenIndex.current = openIndex;
  }, [openIndex, virtualizer]);

  function open(event: MouseEvent, row: EventRow) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onOpen(row);
  }

  return (
    <div
      ref={scroller}
      onScroll={(event) => onScroll(event.currentTarget.scrollTop)}
      className="@container relative isolate min-h-0 flex-1 overflow-y-auto [overflow-anchor:none]"
    >
      <div role="table" aria-label="Events" aria-rowcount={-1} className="text-sm">
        <div
          role="row"
          aria-rowindex={1}
          className="bg-subtle text-muted sticky top-0 z-1 flex h-8.5 items-center gap-3 border-y px-4 text-xs font-medium @max-xl:sr-only sm:px-5"
        >
          {table.getFlatHeaders().map((header) => (
            <div
              key={header.id}
              role="columnheader"
              className={clsx("min-w-0", header.column.columnDef.meta?.className)}
            >
              <table.FlexRender header={header} />
            </div>
          ))}
        </div>
        <div className="relative isolate @max-xl:border-t" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const row = tableRows[index];
            return (
              row && (
                <div
                  key={row.id}
                  ref={virtualizer.measureElement}
                  data-index={index}
                  role="row"
                  aria-rowindex={index + 2}
                  aria-current={index === openIndex || undefined}
                  onClick={(event) => open(event, row.original)}
                  style={{ transform: `translateY(${start - HEADER_PX}px)` }}
                  className="hover:bg-subtle aria-[current]:bg-accent-soft absolute inset-x-0 top-0 flex h-15 content-center items-center gap-x-2 gap-y-0.5 border-b px-4 whitespace-nowrap aria-[current]:shadow-[inset_2px_0_var(--color-accent)] sm:px-5 @max-xl:flex-wrap @max-xl:after:-order-1 @max-xl:after:basis-full @xl:h-9.25 @xl:gap-3"
                >
                  {row.getAllCells().map((cell) => (
                    <div
                      key={cell.id}
                      role="cell"
                      className={clsx("min-w-0", cell.column.columnDef.meta?.className)}
                    >
                      <table.FlexRender cell={cell} />
                    </div>
                  ))}
                </div>
              )
            );
          })}
        </div>
      </div>
      {footer(rows.length === 0 || items.at(-1)?.index === rows.length - 1)}
    </div>
  );
}
