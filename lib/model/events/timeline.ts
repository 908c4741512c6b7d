import type { PaymentReport } from "@/lib/model/money/payment";
import type { EventDetail, EventRow, ObjectDetail } from "./event";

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
