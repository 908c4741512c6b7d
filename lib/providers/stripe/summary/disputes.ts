import { isoAt } from "@/lib/model/events/envelope";
import { numberAt, objectAt, textAt } from "@/lib/model/json";
import type { DisputeSummary } from "@/lib/model/summary/summary";
import { inWords } from "@/lib/model/text/plain-words";
import type { History } from "@/lib/providers/histories";
import { amountAt } from "@/lib/providers/stripe/amounts";

/** The first that fits a status gives its state. */
const STATES: [RegExp, DisputeSummary["state"]][] = [
  [/needs_response$/, "needs_answer"],
  [/^won$/, "won"],
  [/^lost$/, "lost"],
  [/^(warning_closed|prevented|charge_refunded)$/, "closed"],
];

export function disputeSummary({ id, latest: { object } }: History): DisputeSummary {
  const status = textAt(object, "status") ?? "unknown";
  const reason = textAt(object, "reason");
  const evidence = objectAt(object, "evidence_details");
  return {
    id,
    status,
    state: STATES.find(([pattern]) => pattern.test(status))?.[1] ?? "under_review",
    isInquiry: status.startsWith("warning_"),
    created: isoAt(object, "created"),
    amount: amountAt(object, "amount"),
    reason: reason && reason !== "general" ? inWords(reason) : null,
    // It is 0 when the bank allows no answer.
    dueBy: numberAt(evidence, "due_by") ? isoAt(evidence, "due_by") : null,
  };
}
