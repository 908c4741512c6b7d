import { textAt, type JsonObject } from "@/lib/model/json";
import type { OrderHints } from "@/lib/model/links/same-second";

/** Each kind's statuses in the order that it goes through them. It can go back and forth among those of one group. */
const LIVES = new Map([
  ["charge", ["pending", "succeeded failed"]],
  [
    "payment_intent",
    [
      "requires_payment_method requires_confirmation requires_action processing",
      "requires_capture",
      "succeeded canceled",
    ],
  ],
  [
    "setup_intent",
    ["requires_payment_method requires_confirmation requires_action processing", "succeeded canceled"],
  ],
  ["invoice", ["draft", "open", "uncollectible", "paid void"]],
  ["subscription", ["incomplete", "trialing active past_due unpaid paused", "canceled incomplete_expired"]],
  ["refund", ["pending requires_action", "succeeded", "failed canceled"]],
  [
    "dispute",
    [
      "warning_needs_response",
      "warning_under_review",
      "needs_response",
      "under_review",
      "won lost warning_closed prevented",
    ],
  ],
  ["checkout.session", ["open", "complete expired"]],
  ["payout", ["pending", "in_transit", "paid", "failed canceled"]],
]);

/** The usual course of a payment. The first pattern that fits a type gives its stage. */
const STAGES = [
  /^customer\.created$/,
  /^(setup_intent|payment_method)\./,
  /^customer\.subscription\.created$/,
  /^(invoiceitem\.|invoice\.created$)/,
  /^invoice\.finalized$/,
  /^payment_intent\.(created|requires_action|processing)$/,
  /^charge\.(pending|succeeded|failed|captured)$/,
  /^payment_intent\./,
  /^(invoice|invoice_payment|transfer|application_fee)\./,
  /^customer\.(subscription\.|updated$)/,
  /^checkout\.session\./,
  /^(refund\.created|charge\.dispute\.created)$/,
  /^(refund|charge)\./,
];

export function orderHints(
  type: string,
  snapshot: JsonObject | null,
  previous: JsonObject | null,
): OrderHints {
  const stage = STAGES.findIndex((pattern) => pattern.test(type));
  return { snapshot, previous, progress: progressOf(type, snapshot), stage: stage < 0 ? null : stage };
}

function progressOf(type: string, snapshot: JsonObject | null): number | null {
  if (type.endsWith(".created")) return -1;
  if (type.endsWith(".deleted")) return Infinity;
  const life = LIVES.get(textAt(snapshot, "object") ?? "");
  if (!life) return 0;
  const group = life.findIndex((statuses) => statuses.split(" ").includes(textAt(snapshot, "status") ?? ""));
  return group < 0 ? null : group;
}
