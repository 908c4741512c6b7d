import { readEnvelope } from "@/lib/model/events/envelope";
import type { Amount } from "@/lib/model/events/event";
import type { Topic } from "@/lib/model/events/timeline";
import { type Json, type JsonObject, objectAt, textAt } from "@/lib/model/json";
import { humanize } from "@/lib/model/text/plain-words";
import { typesQuery } from "@/lib/providers/format";
import type { EventFormatDefinition, EventLinks } from "@/lib/providers/format";
import { belongsTo, orderHints } from "./links";
import { amountAt, amountOf, customerOf, refundAt } from "./object-facts";
import { orderOf } from "./order";
import { particularsOf, paymentReport } from "./payment-report";
import { findReferences, idOf, komojuView } from "./references";
import { headlineOf, OWN_TYPES, PLATFORM_TYPES } from "./sentences";

const SOURCE = "komoju";
/** A platform hears of its merchants' events under this prefix. */
const SUBMERCHANT = "submerchant.";
const REFUND_TYPES = new Set(["payment.refund.created", "payment.refunded"]);
/** These know only the price before tax, which beside their payment's total would look like a second charge. */
const BILLING_TYPES = new Set(["subscription.captured", "subscription.failed"]);
/** The first that fits a type gives its topic. */
const TOPICS: [RegExp, Topic][] = [
  [/refund/, "refund"],
  [/^payment\.(?!marked)/, "payment"],
  [/^subscription\./, "subscription"],
  [/^customer\.created$/, "setup"],
];
const OUTCOMES = new Map<string, EventLinks["outcome"]>([
  ["payment.failed", "failed"],
  ["payment.captured", "paid"],
]);

const withSubmerchants = (...types: string[]) => types.flatMap((type) => [type, SUBMERCHANT + type]);

export const komojuFormat: EventFormatDefinition = {
  source: SOURCE,
  label: "KOMOJU",
  // KOMOJU has no type for a dispute. It tells of a chargeback as a refund.
  views: {
    failedPayments: typesQuery(...withSubmerchants("payment.failed"), "subscription.failed"),
    refunds: typesQuery(
      ...withSubmerchants("payment.refunded", "payment.refund.created", "refund_request.updated"),
    ),
  },
  knownTypes: [...OWN_TYPES, ...PLATFORM_TYPES.map((type) => SUBMERCHANT + type)],

  recognises: (payload) => payload.resource === "event",

  readMasked(payload, origin) {
    const envelope = readEnvelope(payload, "created_at");
    if (!envelope) return null;
    const { id, created, createdMs } = envelope;
    const { type, object, kind } = readData(envelope.type, payload);
    const objectId = idOf(object);
    const aboutRefund = REFUND_TYPES.has(type);
    const refund = aboutRefund ? refundAt(object, createdMs) : undefined;
    const row = {
      id,
      source: SOURCE,
      account: origin.account,
      context: origin.context,
      type: envelope.type,
      created,
      livemode: origin.mode && origin.mode === "live",
      ...headlineOf({ type, object, refund, reason: textAt(payload, "reason") }),
      object: objectId ? { id: objectId, type: kind } : null,
      customer: customerOf(kind, object),
      amount: aboutRefund ? refundAmount(object, refund) : BILLING_TYPES.has(type) ? null : amountOf(object),
    };
    return { row, createdMs, repeats: null, payload };
  },

  linksOf(event) {
    const { row, payload } = event;
    const { type, object, kind } = readData(row.type, payload);
    const payments = findReferences(object, kind).filter((found) => found.type === "payment");
    // Two of a platform's merchants can use the same order number.
    const order = type === row.type ? orderOf(object) : null;
    return {
      snapshot: object,
      bookkeeping: ["updated_at"],
      payments: payments.map(({ id }) => id).filter((id) => kind !== "payment" || id === row.object?.id),
      order: order?.number ?? null,
      topic: TOPICS.find(([pattern]) => pattern.test(type))?.[1] ?? "other",
      outcome: OUTCOMES.get(type) ?? null,
      report: () => paymentReport(kind, object),
      belongsTo: () => belongsTo(event, object, order),
      orderHints: () => orderHints(type, object),
    };
  },

  factsOf({ row, payload }) {
    const { object, kind } = readData(row.type, payload);
    const references = findReferences(object, kind);
    // KOMOJU's dashboard has no page for an event, so its payment's stands in.
    const dashboardUrl = references.find(({ id }) => id === row.object?.id)?.dashboardUrl ?? null;
    return {
      ...komojuView(payload, references, dashboardUrl),
      changes: [],
      objectPointer: object && "/data",
      apiVersion: null,
      pendingWebhooks: null,
      request: null,
      reason: textAt(payload, "reason"),
      unnamedObject: !row.object && textAt(object, "resource") ? humanize(kind) : null,
      particulars: particularsOf(object),
    };
  },
};

function readData(fullType: string, payload: JsonObject) {
  // "submerchant.created" is about the merchant itself, so there the first word stays.
  const rest = fullType.startsWith(SUBMERCHANT) ? fullType.slice(SUBMERCHANT.length) : "";
  const type = rest.includes(".") ? rest : fullType;
  const object = objectAt(payload, "data");
  // A refund request has no `resource` tag.
  return { type, object, kind: textAt(object, "resource") ?? type.split(".", 1)[0] ?? type };
}

/** Never the payment's total, which would overstate a partial refund. */
function refundAmount(payment: Json, refund: Json | undefined): Amount | null {
  const currency = textAt(refund, "currency") ?? textAt(payment, "currency");
  return amountAt(refund, "amount", currency) ?? amountAt(payment, "amount_refunded");
}
