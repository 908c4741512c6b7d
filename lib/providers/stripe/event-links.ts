import type { EventRow } from "@/lib/model/events/event";
import { type JsonObject, valueAt } from "@/lib/model/json";
import type { EventLinks } from "@/lib/providers/format";
import { idOf } from "./object-facts";
import { paymentReport } from "./payment-report";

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

const BOOKKEEPING = [
  "hosted_invoice_url",
  "invoice_pdf",
  "receipt_url",
  "status_transitions",
  "updated",
  "webhooks_delivered_at",
];

export function linksOf({ type, object }: EventRow, snapshot: JsonObject | null): EventLinks {
  const ids = PAYMENT_KINDS.flatMap((kind) => [
    object?.type === kind ? object.id : null,
    idOf(snapshot, kind),
    idOf(valueAt(snapshot, "payment"), kind),
  ]);
  const outcome = OUTCOMES.get(type.replace(/^v1\./, "")) ?? null;
  const onlyAuthorized = outcome === "paid" && snapshot?.captured === false;
  return {
    snapshot,
    bookkeeping: BOOKKEEPING,
    payments: ids.filter((id) => id !== null),
    order: null,
    outcome: onlyAuthorized ? null : outcome,
    report: () => paymentReport(snapshot),
  };
}
