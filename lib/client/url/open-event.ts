import type { EventRow } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";
import { cleanValue } from "@/lib/model/text/typed-input";
import { valuesOf } from "./filter-text";

export function hintsOf({ account, context, source }: EventRow): LookupHints {
  return { account, context: context ?? undefined, source };
}

/** The event that an address opens beside these rows. Its row, if it has one, knows best where to find it. */
export function openEventOf(params: URLSearchParams, rows: EventRow[]) {
  const id = cleanValue(params.get("event") ?? "") || null;
  const row = id ? rows.find((listed) => listed.id === id) : undefined;
  const contexts = valuesOf(params, "context");
  const named: LookupHints = {
    account: params.get("event_account") ?? undefined,
    context: params.get("event_context") ?? (contexts.length === 1 ? contexts[0] : undefined),
  };
  return { id, row, hints: row ? hintsOf(row) : named };
}
