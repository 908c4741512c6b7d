import { openEventOf } from "@/lib/client/url/open-event";
import { useView } from "@/lib/client/url/use-view";
import type { EventRow } from "@/lib/model/events/event";

/** The event that is open beside the table. A connected account's needs its account in the address to be found again. */
export function useOpenEvent(rows: EventRow[]) {
  const { params, update } = useView();
  const { id, row, hints } = openEventOf(params, rows);
  const index = row ? rows.indexOf(row) : -1;

  function open(chosen: EventRow | null, history?: "push" | "replace") {
    update(
      {
        event: chosen ? [chosen.id] : [],
        event_account: chosen?.context ? [chosen.account] : [],
        event_context: chosen?.context ? [chosen.context] : [],
        path: [],
      },
      history,
    );
  }

  // Two accounts can hold the same event, and a step to its twin would go nowhere.
  const next = row && rows.find((other, place) => place > index && other.id !== id);
  return { id, row, hints, previous: rows[index - 1], next, open };
}

export type OpenEvent = ReturnType<typeof useOpenEvent>;
