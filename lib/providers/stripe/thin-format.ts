import { changesBetween } from "@/lib/model/events/changes";
import { idAt, readEnvelope } from "@/lib/model/events/envelope";
import type { Change } from "@/lib/model/events/event";
import { type JsonObject, objectAt, textAt } from "@/lib/model/json";
import { humanize } from "@/lib/model/text/plain-words";
import type { EventFormatDefinition } from "@/lib/providers/format";
import { linksOf } from "@/lib/providers/stripe/links/event-links";
import { headlineOf } from "@/lib/providers/stripe/sentences/sentences";
import { eventView, dashboardOf, primaryObject, requestFacts, rowBasics } from "./event-parts";
import KNOWN_TYPES from "./known-types.json";
import { customerOf } from "./object-facts";
import { labelOf } from "./object-kinds";
import { snapshotFormat } from "./snapshot-format";

const SOURCE = "stripe-v2";

/** Events of `/v2/core/events`, which only point to their object, and the barer notifications of them. */
export const thinFormat: EventFormatDefinition = {
  source: SOURCE,
  label: "Stripe v2",
  repeatsSource: snapshotFormat.source,
  views: { meterErrorsToday: "from=today" },
  knownTypes: KNOWN_TYPES.thin,

  // The first thin events were tagged like snapshots.
  recognises: (payload) =>
    payload.object === "v2.core.event" || (payload.object === "event" && "related_object" in payload),

  readMasked(payload, origin) {
    const envelope = readEnvelope(payload, "created");
    if (!envelope) return null;
    const { type, createdMs } = envelope;
    const related = objectAt(payload, "related_object");
    const object = primaryObject(related, textAt(related, "type"));
    const after = objectAt(payload, "changes", "after") ?? {};
    const row = {
      ...rowBasics(envelope, SOURCE, origin),
      ...headlineOf({
        type: type.replace(/^v1\./, ""),
        object: after,
        changes: changesOf(payload),
        data: objectAt(payload, "data"),
        apiVersion: null,
      }),
      object,
      customer: customerOf(object?.type ?? null, { ...detailsOf(payload), id: object?.id ?? null }),
      amount: null,
    };
    return { row, createdMs, repeats: idAt(payload, "snapshot_event"), payload };
  },

  lacksDetails: (payload) => !objectAt(payload, "data") && !objectAt(payload, "changes"),

  linksOf: (event) =>
    linksOf(event, {
      snapshot: null,
      previous: objectAt(event.payload, "changes", "before"),
      changed: objectAt(event.payload, "changes", "after"),
    }),

  factsOf(event, origin) {
    const { row, payload } = event;
    const dashboard = dashboardOf(row, origin);
    const request = objectAt(payload, "reason", "request");
    const relatedType = textAt(payload, "related_object", "type");
    return {
      ...eventView(event, "workbench/events", dashboard),
      changes: changesOf(payload),
      objectPointer: objectAt(payload, "changes", "after") && "/changes/after",
      apiVersion: null,
      pendingWebhooks: null,
      request: request && requestFacts(request, "workbench/logs?object=", dashboard),
      reason: reasonOf(payload),
      unnamedObject: !row.object && relatedType ? labelOf(relatedType) : null,
      particulars: [],
    };
  },
};

/** What the event tells of its object. An upcoming invoice is no object yet, so its details are the event's own. */
function detailsOf(payload: JsonObject): JsonObject | null {
  return payload.type === "v1.invoice.upcoming"
    ? objectAt(payload, "data")
    : objectAt(payload, "changes", "after");
}

function changesOf(payload: JsonObject): Change[] {
  return changesBetween(objectAt(payload, "changes", "before"), objectAt(payload, "changes", "after"));
}

function reasonOf(payload: JsonObject): string | null {
  const type = textAt(payload, "reason", "type");
  return (
    textAt(payload, "data", "developer_message_summary") ??
    (type && type !== "request" ? humanize(type) : null)
  );
}
