import type { DeskEvent } from "@/lib/model/events/event";
import { objectAt } from "@/lib/model/json";
import type { Standing } from "@/lib/model/summary/summary";
import { historiesOf } from "@/lib/providers/histories";
import { invoiceSummary } from "./invoices";
import { paymentSummaries } from "./payments";
import { subscriptionSummary } from "./subscriptions";

export function summarizeStripe(events: DeskEvent[]): Standing {
  const all = (kind: string) =>
    historiesOf(events, kind, ({ payload }) => objectAt(payload, "data", "object"));
  const invoices = all("invoice").filter(({ latest }) => latest.event.row.type !== "invoice.deleted");
  const subscriptions = all("subscription");
  return {
    payments: paymentSummaries(all),
    invoices: invoices.map((invoice) => invoiceSummary(invoice, subscriptions)),
    subscriptions: subscriptions.map((subscription) => subscriptionSummary(subscription, invoices)),
  };
}
