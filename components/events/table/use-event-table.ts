import { functionalUpdate, useTable } from "@tanstack/react-table";
import { useMemo } from "react";
import { rowKey } from "@/lib/client/api/event-pages";
import { useCatalog } from "@/lib/client/use-catalog";
import { useHiddenColumns } from "@/lib/client/use-hidden-columns";
import type { EventRow } from "@/lib/model/events/event";
import { COLUMNS, FEATURES, fieldColumn } from "./columns";

const NO_ROWS: EventRow[] = [];

/** The table of a list. Only the rows `inSight` get a row model, so that its cost does not grow with the list. */
export function useEventTable(rows: EventRow[], inSight = NO_ROWS) {
  const { accounts } = useCatalog();
  const { hidden, setHidden } = useHiddenColumns();
  // The account is worth a column only where the source does not already tell it.
  const showsAccount =
    new Set(accounts.map(({ providerLabel }) => providerLabel)).size < accounts.length ||
    rows.some((row) => row.context);
  // As text, so that the columns stay the same objects while the rows change.
  const fields = Object.keys(rows[0]?.columns ?? {}).join(",");
  const columns = useMemo(
    () =>
      COLUMNS.filter(({ id }) => showsAccount || id !== "account").flatMap((column) =>
        column.id === "summary" && fields ? [column, ...fields.split(",").map(fieldColumn)] : column,
      ),
    [showsAccount, fields],
  );
  const columnVisibility = useMemo(
    () =>
      Object.fromEntries(
        COLUMNS.map(({ id = "", enableHiding }) => [id, !enableHiding || !hidden.includes(id)]),
      ),
    [hidden],
  );
  return useTable({
    features: FEATURES,
    columns,
    data: inSight,
    getRowId: rowKey,
    state: { columnVisibility },
    onColumnVisibilityChange(change) {
      const visibility = functionalUpdate(change, columnVisibility);
      setHidden(Object.keys(visibility).filter((id) => !visibility[id]));
    },
  });
}

export type EventColumn = ReturnType<ReturnType<typeof useEventTable>["getVisibleLeafColumns"]>[number];
