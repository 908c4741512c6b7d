import clsx from "clsx";
import { memo, useState } from "react";
import { ValueButton } from "@/components/fields/value-button";
import type { EventRow } from "@/lib/model/events/event";
import type { EventColumn } from "./use-event-table";

// It lies above the link that covers the row.
const VALUE_BUTTON = "relative z-1 -my-1 not-group-hover/row:not-aria-expanded:hidden";

interface RowProps {
  row: EventRow;
  columns: EventColumn[];
  index: number;
  isOpen: boolean;
}

export const Row = memo(function Row({ row, columns, index, isOpen }: RowProps) {
  // Only a row that has been pointed at draws its values' buttons. The keyboard has the same in an event's details.
  const [wasPointedAt, setPointedAt] = useState(false);
  return (
    <div
      data-index={index}
      role="row"
      onPointerEnter={({ pointerType }) => pointerType === "mouse" && setPointedAt(true)}
      aria-rowindex={index + 2}
      aria-current={isOpen || undefined}
      style={{ top: `calc(${index} * var(--row))` }}
      className="group/row hover:bg-subtle aria-[current]:bg-accent-soft absolute inset-x-0 flex contain-strict h-(--row) content-center items-center gap-x-2 gap-y-0.5 border-b px-4 whitespace-nowrap aria-[current]:shadow-[inset_2px_0_var(--color-accent)] sm:px-5 @max-xl:flex-wrap @max-xl:after:-order-1 @max-xl:after:basis-full @xl:gap-3"
    >
      {columns.map(({ id, columnDef: { meta } }) => (
        <div
          key={id}
          role="cell"
          className={clsx(
            "min-w-0",
            meta?.className,
            wasPointedAt && meta?.pickable && ["flex items-center", id === "amount" && "flex-row-reverse"],
          )}
        >
          {meta && <meta.Cell row={row} />}
          {wasPointedAt && meta?.pickable && (
            <ValueButton of={meta.pickable(row)} tabIndex={-1} className={VALUE_BUTTON} />
          )}
        </div>
      ))}
    </div>
  );
});
