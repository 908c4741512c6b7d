import { groupBy } from "es-toolkit";
import { type PaymentReport, standingOf } from "@/lib/model/money/payment";
import type { Amount, EventDetail, EventRow, ObjectDetail } from "./event";
import type { Headline } from "./headline";

/** The `kind` of a merchant's order number, which ties payments together but is no object of the provider's. */
export const ORDER_KIND = "order";

/** What an event is about, in terms that every provider shares. `setup` is what goes with a purchase without being its money. */
export type Topic = "payment" | "refund" | "dispute" | "invoice" | "subscription" | "setup" | "other";

/** One event in the story of an object, a customer or an order. */
export interface TimelineStep
  extends EventRow, Pick<EventDetail, "changes" | "payload" | "objectPointer" | "currencyDecimals"> {
  /** The earlier event whose copy of the object `changes` were worked out from. Null when they are the event's own. */
  comparedWith: string | null;
  order: string | null;
  /** For a failed payment: the first success that followed for the same invoice, payment or order. */
  paidLater: EventRow | null;
  payment: PaymentReport | null;
  topic: Topic;
  /** The ids of the objects that its own belongs to, nearest first: a refund's charge, intent, invoice and subscription. */
  belongsTo: string[];
  /** Whether it merely mentions the subject, as a referrer perhaps, and is about something else. */
  onlyMentions: boolean;
}

/** An object as the newest event that holds a copy of it has it. */
export interface LastKnownObject extends ObjectDetail {
  asOf: EventRow;
}

export interface ListedPayment {
  id: string;
  type: string;
  /** Its step's time, unless the payment itself says. */
  created: string;
  amount: Amount | null;
  standing: Headline[];
  /** The step that tells most of it. */
  step: TimelineStep;
}

/** Each attempt to take money once, however many events it caused. Both lists are newest first. */
export function listPayments(steps: TimelineStep[]): ListedPayment[] {
  const intents = new Set<string | null>();
  const told = steps.flatMap((step) => {
    const report = step.payment;
    // An intent stands in for its charge only until there is newer word of it.
    if (!report || intents.has(report.id)) return [];
    intents.add(report.intentId);
    return { step, report };
  });
  return Object.values(groupBy(told, ({ report }) => report.id))
    .flatMap((group) => {
      const best =
        group.find(({ report }) => report.toldBy === "payment") ??
        group.find(({ report }) => report.toldBy === "intent") ??
        group.at(-1);
      if (!best) return [];
      const { id, type, amount, created } = best.report;
      const standing = standingOf(group.map(({ report }) => report));
      return { id, type, amount, created: created ?? best.step.created, standing, step: best.step };
    })
    .sort((a, b) => b.created.localeCompare(a.created));
}

/** Whether money moved without the events of its charge, as when a restricted key cannot read them. */
export function lacksCharges(steps: TimelineStep[]): boolean {
  const own = steps.filter(({ payment }) => payment?.toldBy === "payment");
  return steps.some(({ payment, account, tone, amount }) =>
    payment
      ? payment.id !== payment.intentId && !own.some((step) => step.payment?.id === payment.id)
      : // An invoice does not name its charge, so any charge of its account must do.
        tone === "success" && Number(amount?.minor) > 0 && !own.some((step) => step.account === account),
  );
}
