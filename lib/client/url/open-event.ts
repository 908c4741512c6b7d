import type { EventRow } from "@/lib/model/events/event";
import type { Catalog, LookupHints } from "@/lib/model/events/reader";
import { cleanValue } from "@/lib/model/text/typed-input";
import { valuesOf } from "./filter-text";

export function hintsOf({ account, context, source }: EventRow): LookupHints {
  return { account, context: context ?? undefined, source };
}

/** Whether a link must name the event's account. Two accounts of one provider can hold the same id. */
export function needsAccount(
  { account, context }: { account?: string | null; context?: string | null },
  { accounts }: Catalog,
): boolean {
  const provider = accounts.find(({ name }) => name === account)?.providerLabel;
  return Boolean(context) || accounts.filter(({ providerLabel }) => providerLabel === provider).length > 1;
}

/** The event that an address opens beside these rows. An address that names no account opens the first with that id. */
export function openEventOf(params: URLSearchParams, rows: EventRow[]) {
  const id = cleanValue(params.get("event") ?? "") || null;
  const [account, context] = [params.get("event_account"), params.get("event_context")];
  const row = rows.find(
    (listed) => listed.id === id && (!account || (listed.account === account && listed.context === context)),
  );
  const contexts = valuesOf(params, "context");
  const named: LookupHints = {
    account: account ?? undefined,
    context: context ?? (contexts.length === 1 ? contexts[0] : undefined),
  };
  return { id, key: [id, account, context].join(" "), row, hints: row ? hintsOf(row) : named };
}
