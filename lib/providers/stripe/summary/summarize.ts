import { memoize } from "es-toolkit";
import type { DeskEvent } from "@/lib/model/events/event";
import { objectAt } from "@/lib/model/json";
import type { Standing } from "@/lib/model/summary/summary";
import { historiesOf } from "@/lib/providers/histories";
import { itemsOf } from "@/lib/providers/stripe/amounts";
import { snapshotFormat } from "@/lib/providers/stripe/snapshot-format";
import { invoiceSummary } from "./invoices";
import { paymentSummaries } from "./payments";
import { subscriptionSummary } from "./subscriptions";

export function summarizeStripe(events: DeskEvent[]): Standing {
  const snapshots = events.filter(({ row }) => row.source === snapshotFormat.source);
  const all = memoize((kind: string) =>
    historiesOf(snapshots, kind, ({ payload }) => objectAt(payload, "data", "object")),
  );
  const invoices = all("invoice").filter(({ latest }) => latest.event.row.type !== "invoice.deleted");
  const subscriptions = all("subscription");
  const items = subscriptions.flatMap(({ copies }) => copies).flatMap(({ object }) => itemsOf(object));
  return {
    payments: paymentSummaries(all),
    invoices: invoices.map((invoice) => invoiceSummary(invoice, items)),
    subscriptions: subscriptions.map((subscription) => subscriptionSummary(subscription, invoices)),
  };
}
