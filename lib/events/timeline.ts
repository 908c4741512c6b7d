import type { EventDetail, EventRow, ObjectDetail } from "./event";

/** The `kind` of a merchant's order number, which ties payments together but is no object of the provider's. */
export const ORDER_KIND = "order";

/** One event in the story of an object, a customer or an order. */
export interface TimelineStep
  extends EventRow, Pick<EventDetail, "changes" | "payload" | "objectPointer" | "currencyDecimals"> {
  /** The earlier event whose copy of the object `changes` were worked out from. Null when they are the event's own. */
  comparedWith: string | null;
  order: string | null;
  /** For a failed payment: the first success that followed for the same invoice, payment or order. */
  paidLater: EventRow | null;
}

/** An object as the newest event that holds a copy of it has it. */
export interface LastKnownObject extends ObjectDetail {
  asOf: EventRow;
}
