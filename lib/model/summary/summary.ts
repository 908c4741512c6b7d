// How a subject stands, as far as its events prove. Times are ISO 8601 in UTC, and what is not known is null.
import type { Amount, Particular } from "@/lib/model/events/event";
import type { Warning } from "@/lib/model/events/reader";
import type { Scope } from "@/lib/model/links/link";
import type { SubjectKind } from "@/lib/model/links/subject";
import type { AttentionNote } from "./attention-note";

/** The answer of `GET /api/objects/<subject>/summary`. Lists are newest first. */
export interface Summary {
  /** Null when no event ties anything to the subject. */
  kind: SubjectKind | null;
  /** What needs attention now, the most pressing first. */
  attention: AttentionNote[];
  customers: CustomerSummary[];
  /** Whoever paid without a customer record. */
  guests: { email: string | null; name: string | null }[];
  payments: SubjectPayment[];
  invoices: SubjectInvoice[];
  subscriptions: SubjectSubscription[];
  /** How many events it was worked out from. */
  events: number;
  /** `live` knows only the events that the providers still list. */
  servedBy: "live" | "archive";
  complete: boolean;
  warnings: Warning[];
}

export interface SubjectPayment extends PaymentSummary, Belonging {
  paidLater: LaterPayment | null;
}
export interface SubjectInvoice extends InvoiceSummary, Belonging {}
export interface SubjectSubscription extends SubscriptionSummary, Belonging {}

export type SummaryLists = Pick<Summary, "payments" | "invoices" | "subscriptions">;

/** What one provider works out from the events of one account and mode. */
export interface Standing {
  payments: PaymentSummary[];
  invoices: InvoiceSummary[];
  subscriptions: SubscriptionSummary[];
}

export interface Belonging extends Scope {
  /** "Stripe" or "KOMOJU". */
  providerLabel: string;
  customerId: string | null;
}

export interface CustomerSummary extends Scope {
  id: string;
  name: string | null;
  /** The present one first. */
  emails: string[];
  /** Those that their payments name, which may be someone else's. */
  billingEmails: string[];
}

/** The payment that later settled the same invoice or order. */
export interface LaterPayment {
  id: string;
  paidAt: string;
}

export type PaymentStatus =
  "awaiting" | "processing" | "authorized" | "paid" | "failed" | "canceled" | "expired";

/** Why something failed, as the end of a sentence: "insufficient funds". */
export interface FailureReason {
  code: string | null;
  text: string;
  /** What the customer may be told. Null where that must be only "declined", as for a stolen card. */
  forCustomer: string | null;
  /** Whether the bank has ruled out trying the same card again. */
  isFinal: boolean;
}

/** One attempt to take money. A refund or a dispute leaves it `paid`. */
export interface PaymentSummary {
  /** The charge's or payment's own, or its intent's until there is one. */
  id: string;
  type: string;
  /** The provider's object that groups the attempts at one payment. */
  intentId: string | null;
  created: string;
  status: PaymentStatus;
  /** What was asked for. */
  amount: Amount | null;
  /** What was captured. */
  taken: Amount | null;
  /** Without failed refunds, and without money that was never taken. */
  refunded: Amount | null;
  /** What the customer saw, where that was in another currency. */
  presented: Amount | null;
  /** The part of `amount` that is tax, where the payment itself says. */
  tax: Amount | null;
  /** "Visa 4242", "Konbini" */
  method: string | null;
  last4: string | null;
  paidAt: string | null;
  /** The customer's deadline, while the payment awaits them or once it has expired. */
  payBy: string | null;
  failure: FailureReason | null;
  invoiceId: string | null;
  order: string | null;
  /** What a customer may quote or be told: receipt numbers, the account to pay into, the text on their statement. */
  particulars: Particular[];
  refunds: RefundSummary[];
  dispute: DisputeSummary | null;
}

export interface RefundSummary {
  /** Null when only the payment's refunded total tells of it. */
  id: string | null;
  status: string;
  created: string | null;
  amount: Amount | null;
  presented: Amount | null;
  /** The number by which the customer's bank can trace it. */
  reference: string | null;
  /** Where it went: "Visa 4242". */
  destination: string | null;
  /** When and how it should show, as a sentence. Null once it has failed. */
  arrival: string | null;
  failure: FailureReason | null;
}

export interface DisputeSummary {
  id: string;
  status: string;
  /** The status in the provider's table of them: whether the merchant must answer, must wait, or it has ended. */
  state: "needs_answer" | "under_review" | "won" | "lost" | "closed";
  /** Whether the bank is only asking, and has taken no money back. */
  isInquiry: boolean;
  created: string | null;
  amount: Amount | null;
  reason: string | null;
  /** Null too when no answer is allowed. */
  dueBy: string | null;
}

export interface InvoiceSummary {
  id: string;
  number: string | null;
  status: string | null;
  created: string;
  /** Why it was made. */
  purpose: "first" | "renewal" | "change" | "usage" | "other";
  subscriptionId: string | null;
  total: Amount | null;
  /** What moved through the provider: 0 when credit or an outside payment settled it. */
  collected: Amount | null;
  remaining: Amount | null;
  /** How a paid invoice was settled. */
  settledBy: "payment" | "credit" | "outside" | "nothing_due" | null;
  paidAt: string | null;
  dueBy: string | null;
  attempts: number;
  /** When the newest attempt failed. */
  failedAt: string | null;
  nextAttempt: string | null;
  /** Adds up to what was due. An amount is negative where it takes away. */
  breakdown: InvoiceLine[];
}

export interface InvoiceLine {
  /** `unlisted` stands for the lines that the event left out. */
  kind: "line" | "proration" | "unlisted" | "discount" | "tax" | "shipping" | "credit";
  label: string;
  amount: Amount;
  period: { from: string; to: string } | null;
  /** Set for a line that bills metered usage. */
  meterId: string | null;
}

export interface SubscriptionSummary {
  id: string;
  status: string | null;
  /** The names of its prices. */
  plan: string | null;
  quantity: number | null;
  /** What each period costs before usage, discounts and tax. */
  amount: Amount | null;
  /** "a month", "every 3 months" */
  every: string | null;
  created: string;
  periodEnd: string | null;
  trialEnd: string | null;
  /** Null when it will not renew. */
  renewsAt: string | null;
  /** When it will end, or did. */
  endsAt: string | null;
  endReason: string | null;
  /** Whether its payments are paused, which its status does not say. */
  isPaused: boolean;
  /** The meters of its metered prices. */
  meters: { id: string; plan: string | null }[];
}

export function itemsOf({ subscriptions, payments, invoices }: Summary) {
  return [...subscriptions, ...payments, ...invoices];
}
