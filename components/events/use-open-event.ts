import { needsAccount, openEventOf } from "@/lib/client/url/open-event";
import { useView } from "@/lib/client/url/use-view";
import { useCatalog } from "@/lib/client/use-catalog";
import type { EventRow } from "@/lib/model/events/event";

/** The event that is open beside the table, and the rows before and after it. */
export function useOpenEvent(rows: EventRow[]) {
  const { params, update } = useView();
  const catalog = useCatalog();
  const { id, key, row, hints } = openEventOf(params, rows);
  const index = row ? rows.indexOf(row) : -1;

  function open(chosen: EventRow | null, history?: "push" | "replace") {
    const hasTwin = rows.some((other) => other !== chosen && other.id === chosen?.id);
    update(
      {
        event: chosen ? [chosen.id] : [],
        event_account: chosen && (hasTwin || needsAccount(chosen, catalog)) ? [chosen.account] : [],
        event_context: chosen?.context ? [chosen.context] : [],
        path: [],
      },
      history,
    );
  }

  return { id, key, row, hints, previous: rows[index - 1], next: row && rows[index + 1], open };
}

export type OpenEvent = ReturnType<typeof useOpenEvent>;
