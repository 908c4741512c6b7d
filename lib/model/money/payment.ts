import type { Amount } from "@/lib/model/events/event";
import { attention, failure, type Headline, neutral, success } from "@/lib/model/events/headline";

/** What an object tells of one attempt to take money. Null is for what it does not tell. */
export interface PaymentReport {
  /** The charge's or payment's own, or its intent's until there is one. */
  id: string;
  type: string;
  /** The kind of object that tells it. Only the payment itself knows everything. */
  toldBy: "payment" | "intent" | "refund" | "dispute";
  /** The provider's object that groups the attempts at one payment. */
  intentId: string | null;
  created: string | null;
  amount: Amount | null;
  outcome: Headline | null;
  refund: Headline | null;
  dispute: Headline | null;
}

/** Providers' own words mislead: an "authorized" konbini payment is unpaid. */
export const OUTCOMES = {
  awaiting: attention("Awaiting payment"),
  processing: neutral("Processing"),
  authorized: neutral("Authorized, not yet charged"),
  paid: success("Paid"),
  failed: failure("Failed"),
  canceled: neutral("Canceled"),
  expired: neutral("Expired unpaid"),
};

export const REFUNDED_IN_FULL = neutral("Refunded in full");

export function refundOf(refunded: Amount | null, whole: Amount | null): Headline | null {
  if (!refunded || Number(refunded.minor) === 0) return null;
  if (!whole) return neutral("Refunded", refunded.text);
  if (Number(refunded.minor) >= Number(whole.minor)) return REFUNDED_IN_FULL;
  return neutral("Partly refunded", `${refunded.text} of ${whole.text}`);
}

/** How one payment stands, from its reports, newest first. */
export function standingOf(reports: PaymentReport[]): Headline[] {
  const own = reports.find(({ toldBy }) => toldBy === "payment");
  const since = own ? reports.slice(0, reports.indexOf(own)) : reports;
  // A payment totals its own refunds, but one of them can fail without a new copy of the payment.
  const { refund } = since.find(({ refund }) => refund && (!own || refund.tone === "failure")) ?? own ?? {};
  // A payment stays marked as disputed however the dispute ends.
  const { dispute } = reports.find(({ toldBy }) => toldBy === "dispute") ?? own ?? {};
  const moneyStays = !refund && (!dispute || dispute.tone === "success");
  const outcome = moneyStays ? reports.find(({ outcome }) => outcome)?.outcome : null;
  return [outcome, refund, dispute].flatMap((headline) => headline ?? []);
}
