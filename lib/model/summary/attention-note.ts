import type { DatedText } from "./dated-text";

/** One thing that needs attention now. */
export interface AttentionNote {
  kind: "unpaid" | "declined" | "dispute" | "refund_failed" | "awaiting_payment" | "ending" | "charged_twice";
  tone: "failure" | "attention";
  /** The payments, invoices and subscriptions that it is about. */
  objectIds: string[];
  /** "The renewal of £199.00 is unpaid." */
  headline: string;
  /** The deciding fact: why, and by when. */
  detail: DatedText;
  /** The whole note in words that are safe to send to the customer. Null if it is not for them. */
  forCustomer: DatedText | null;
}
