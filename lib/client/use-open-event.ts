import type { EventRow } from "@/lib/events/event";
import type { LookupHints } from "@/lib/events/reader";
import { cleanValue } from "@/lib/events/typed-input";
import { valuesOf } from "./filter-text";
import { useView } from "./use-view";

/** The event that is open beside the table. A connected account's needs its account in the address to be found again. */
export function useOpenEvent() {
  const { params, update } = useView();
  const id = cleanValue(params.get("event") ?? "") || null;
  const contexts = valuesOf(params, "context");
  const hints: LookupHints = {
    account: params.get("event_account") ?? undefined,
    context: params.get("event_context") ?? (contexts.length === 1 ? contexts[0] : undefined),
  };

  function open(row: EventRow | null, history?: "push" | "replace") {
    update(
      {
        event: row ? [row.id] : [],
        event_account: row?.context ? [row.account] : [],
        event_context: row?.context ? [row.context] : [],
        path: [],
      },
      history,
    );
  }

  return { id, hints, open };
}
