import { changesSince } from "@/lib/model/events/changes";
import { readEnvelope } from "@/lib/model/events/envelope";
import { type JsonObject, numberAt, objectAt, textAt } from "@/lib/model/json";
import { typesQuery } from "@/lib/providers/format";
import type { EventFormatDefinition } from "@/lib/providers/format";
import { linksOf } from "@/lib/providers/stripe/links/event-links";
import { headlineOf } from "@/lib/providers/stripe/sentences/sentences";
import { amountOfEvent } from "./amounts";
import { eventView, dashboardOf, primaryObject, requestFacts, rowBasics } from "./event-parts";
import KNOWN_TYPES from "./known-types.json";
import { customerOf } from "./object-facts";
import { labelOf } from "./object-kinds";
import { particularsOf, presentedAs } from "./payment-report";

const SOURCE = "stripe-v1";

/** Events of `/v1/events`, which carry a copy of their object. */
export const snapshotFormat: EventFormatDefinition = {
  source: SOURCE,
  label: "Stripe",
  // Types are spelled out, because Stripe filters by a list of exact ones and not by a list of patterns.
  views: {
    failedPayments: typesQuery(
      "charge.failed",
      "payment_intent.payment_failed",
      "invoice.payment_failed",
      "checkout.session.async_payment_failed",
    ),
    disputes: typesQuery("charge.dispute.*"),
    refunds: typesQuery(
      "charge.refunded",
      "charge.refund.updated",
      "refund.created",
      "refund.updated",
      "refund.failed",
    ),
    undelivered: "delivery_success=false",
  },
  knownTypes: KNOWN_TYPES.snapshot,

  recognises: (payload) => payload.object === "event" && !("related_object" in payload),

  readMasked(payload, origin) {
    const envelope = readEnvelope(payload, "created");
    if (!envelope) return null;
    const { type, createdMs } = envelope;
    const { object, previous, tag, changes } = readData(payload);
    const primary = primaryObject(object, tag);
    const kind = primary?.type ?? tag;
    const row = {
      ...rowBasics(envelope, SOURCE, origin),
      ...headlineOf({
        type,
        object: object ?? {},
        changes,
        data: null,
        apiVersion: textAt(payload, "api_version"),
      }),
      // An upcoming invoice's id, when it has one, is a placeholder that cannot be fetched.
      object: type === "invoice.upcoming" ? null : primary,
      customer: customerOf(kind, object, previous),
      amount: amountOfEvent(type, kind, object, previous),
    };
    return { row, createdMs, repeats: null, payload };
  },

  linksOf: (event) =>
    linksOf(event, {
      snapshot: objectAt(event.payload, "data", "object"),
      previous: objectAt(event.payload, "data", "previous_attributes"),
    }),

  mayChange: (payload) => Boolean(numberAt(payload, "pending_webhooks")),

  factsOf(event, origin) {
    const { row, payload } = event;
    const { object, tag, changes } = readData(payload);
    const dashboard = dashboardOf(row, origin);
    return {
      ...eventView(event, "events", dashboard),
      changes,
      objectPointer: object && "/data/object",
      apiVersion: textAt(payload, "api_version"),
      pendingWebhooks: numberAt(payload, "pending_webhooks"),
      request: payload.request === undefined ? null : requestFacts(payload.request, "logs/", dashboard),
      reason: null,
      unnamedObject: !row.object && tag ? labelOf(tag) : null,
      particulars: [...presentedAs(object), ...particularsOf(object)],
    };
  },
};

function readData(payload: JsonObject) {
  const object = objectAt(payload, "data", "object");
  const previous = objectAt(payload, "data", "previous_attributes");
  return { object, previous, tag: textAt(object, "object"), changes: changesSince(previous, object) };
}
