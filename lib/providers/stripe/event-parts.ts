import { type Envelope, idAt } from "@/lib/model/events/envelope";
import type { DeskEvent, EventFacts, EventRow, PayloadView } from "@/lib/model/events/event";
import { type Json, type JsonObject, textAt } from "@/lib/model/json";
import type { Origin } from "@/lib/providers/format";
import { STRIPE_DECIMALS } from "./amounts";
import { dashboardUrl, type Dashboard } from "./dashboard-links";
import { kindsOfId } from "./object-kinds";
import { findReferences } from "./references";

export const STRIPE_VIEW = { providerLabel: "Stripe", currencyDecimals: STRIPE_DECIMALS };

/** Parts of an event that tell of the event itself, not of what it is about. */
const OWN_KEYS = new Set(["id", "object", "type", "request", "reason", "snapshot_event"]);

/** The part of a row that snapshot and thin events give alike. */
export function rowBasics({ id, type, created, payload }: Envelope, source: string, origin: Origin) {
  const named = textAt(payload, "context") ?? textAt(payload, "account");
  const context = (named && belowOwn(named, origin.ownContext)) ?? origin.context;
  return {
    id,
    source,
    account: origin.account,
    context,
    type,
    created,
    livemode: livemodeOf(payload, origin),
  };
}

/** The rest of a path of accounts after our own, or null if it ends there. */
function belowOwn(path: string, ownContext: string | undefined): string | null {
  const accounts = path.split("/");
  return accounts.slice(accounts.indexOf(ownContext?.split("/").at(-1) ?? "/") + 1).join("/") || null;
}

export function livemodeOf({ livemode }: JsonObject, { mode }: Origin): boolean | null {
  return typeof livemode === "boolean" ? livemode : mode && mode === "live";
}

export function primaryObject(holder: Json, taggedType: string | null): EventRow["object"] {
  const id = idAt(holder, "id");
  return id ? { id, type: taggedType ?? kindsOfId(id)[0]?.type ?? "object" } : null;
}

export function dashboardOf({ context, livemode }: Dashboard, { providerAccountId }: Origin): Dashboard {
  return { context, livemode, providerAccountId };
}

export function eventView({ row, payload }: DeskEvent, page: string, dashboard: Dashboard): PayloadView {
  const subject = Object.fromEntries(Object.entries(payload).filter(([key]) => !OWN_KEYS.has(key)));
  const placeholderId = row.object ? null : idAt(payload, "data", "object", "id");
  return {
    ...STRIPE_VIEW,
    payload,
    references: findReferences(subject, row.object, dashboard).filter(
      ({ id }) => id !== row.id && id !== placeholderId,
    ),
    dashboardUrl: dashboardUrl(`${page}/${row.id}`, dashboard),
  };
}

/** Old API versions give the request as its id alone. `logPage` ends where the id goes. */
export function requestFacts(request: Json, logPage: string, dashboard: Dashboard): EventFacts["request"] {
  const id = textAt(request) ?? textAt(request, "id");
  return {
    id,
    idempotencyKey: textAt(request, "idempotency_key"),
    dashboardUrl: idAt(id) && dashboardUrl(logPage + id, dashboard),
  };
}
