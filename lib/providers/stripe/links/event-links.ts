import type { DeskEvent } from "@/lib/model/events/event";
import type { Topic } from "@/lib/model/events/timeline";
import { type JsonObject, valueAt } from "@/lib/model/json";
import type { EventLinks } from "@/lib/providers/format";
import { idOf } from "@/lib/providers/stripe/object-facts";
import { paymentReport } from "@/lib/providers/stripe/payment-report";
import { belongsTo, orderOf } from "./belongs-to";
import { orderHints } from "./order-hints";

/** Each is both a kind of object and the key under which others name one. */
const PAYMENT_KINDS = ["charge", "payment_intent", "invoice"];

// Not `invoice_payment.paid`, which may be for a part of its invoice.
const OUTCOMES = new Map<string, EventLinks["outcome"]>([
  ["charge.failed", "failed"],
  ["checkout.session.async_payment_failed", "failed"],
  ["invoice.payment_failed", "failed"],
  ["payment_intent.payment_failed", "failed"],
  ["charge.captured", "paid"],
  ["charge.succeeded", "paid"],
  ["checkout.session.async_payment_succeeded", "paid"],
  ["invoice.paid", "paid"],
  ["invoice.payment_succeeded", "paid"],
  ["payment_intent.succeeded", "paid"],
]);

/** The first that fits a type gives its topic. */
const TOPICS: [RegExp, Topic][] = [
  [/^(refund\.|charge\.refund|credit_note\.)/, "refund"],
  [/^charge\.dispute/, "dispute"],
  [/^(charge|payment_intent)\./, "payment"],
  [/^(invoice\.(?!upcoming)|invoice_payment\.|invoiceitem\.)/, "invoice"],
  [/^(customer\.subscription\.(?!trial_will_end)|subscription_schedule\.)/, "subscription"],
  [
    /^(customer\.(created|discount)|payment_method\.attached|setup_intent\.|checkout\.session\.|mandate\.|entitlements\.)/,
    "setup",
  ],
];

/** Fields of a customer that Stripe changes by itself when it bills them. */
const BILLING_SIDE_EFFECTS = [
  "balance",
  "currency",
  "default_currency",
  "delinquent",
  "next_invoice_sequence",
];

function topicOf(type: string, previous: JsonObject | null): Topic {
  const isSideEffect =
    type === "customer.updated" &&
    previous &&
    Object.keys(previous).every((key) => BILLING_SIDE_EFFECTS.includes(key));
  return isSideEffect ? "setup" : (TOPICS.find(([pattern]) => pattern.test(type))?.[1] ?? "other");
}

const BOOKKEEPING = [
  "hosted_invoice_url",
  "invoice_pdf",
  "receipt_url",
  "status_transitions",
  "updated",
  "webhooks_delivered_at",
];

interface Copies {
  snapshot: JsonObject | null;
  /** The fields that changed, as they were before and, for an event without a snapshot, as they became. */
  previous: JsonObject | null;
  changed?: JsonObject | null;
}

export function linksOf(event: DeskEvent, { snapshot, previous, changed = null }: Copies): EventLinks {
  const { object } = event.row;
  const type = event.row.type.replace(/^v1\./, "");
  const ids = PAYMENT_KINDS.flatMap((kind) => [
    object?.type === kind ? object.id : null,
    idOf(snapshot, kind),
    idOf(valueAt(snapshot, "payment"), kind),
  ]);
  const outcome = OUTCOMES.get(type) ?? null;
  const onlyAuthorized = outcome === "paid" && snapshot?.captured === false;
  return {
    snapshot,
    bookkeeping: BOOKKEEPING,
    payments: ids.filter((id) => id !== null),
    order: orderOf(object?.type ?? null, snapshot),
    topic: topicOf(type, previous),
    outcome: onlyAuthorized ? null : outcome,
    report: () => paymentReport(snapshot),
    belongsTo: () => belongsTo(event, snapshot ?? changed, previous),
    orderHints: () => orderHints(type, snapshot ?? changed, previous),
  };
}
