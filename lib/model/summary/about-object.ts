import type { Summary } from "./summary";

/** The part of a summary that concerns one object: its own payment, invoice and plan, and the notes about them. */
export function aboutObject(summary: Summary, objectId: string): Summary {
  const notes = summary.attention.filter(({ objectIds }) => objectIds.includes(objectId));
  const named = summary.invoices.filter(({ id }) => id === objectId);
  const payments = summary.payments.filter(
    ({ id, intentId, invoiceId, refunds, dispute }) =>
      [id, intentId, invoiceId, dispute?.id, ...refunds.map((refund) => refund.id)].includes(objectId) ||
      (named.length > 0 && notes.some(({ objectIds }) => objectIds.includes(id))),
  );
  const invoices = summary.invoices.filter(
    ({ id }) => id === objectId || payments.some(({ invoiceId }) => invoiceId === id),
  );
  const subscriptions = summary.subscriptions.filter(
    ({ id }) => id === objectId || invoices.some(({ subscriptionId }) => subscriptionId === id),
  );
  const paymentIds = payments.map(({ id }) => id);
  const attention = summary.attention.filter(
    (note) => notes.includes(note) || note.objectIds.some((id) => paymentIds.includes(id)),
  );
  return { ...summary, attention, payments, invoices, subscriptions };
}
