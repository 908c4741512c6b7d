import type { Problem } from "@/lib/model/meter-errors/triage";
import { formatClock, formatDate, formatOffset } from "@/lib/model/time/time-text";
import { DAY_MS } from "@/lib/model/time/time-units";

const RESEND_DAYS = 35;

/** What a deadline's wording depends on, besides the problem itself. */
export interface DeadlineContext {
  zone: string;
  nowMs: number;
  /** Whether every report was read. */
  complete: boolean;
  /** Whether a time filter leaves out earlier reports. */
  startsLate: boolean;
}

/** How long there is to send the rejected usage again. `lost` is set when some of it no longer can be. */
export function resendDeadline(
  { code, oldestUsage, lastSeen }: Pick<Problem, "code" | "oldestUsage" | "lastSeen">,
  { zone, nowMs, complete, startsLate }: DeadlineContext,
): { lost: boolean; text: string } {
  const rule = `Stripe takes usage up to ${RESEND_DAYS} days old`;
  if (code === "timestamp_too_far_in_past") {
    const text = `${rule}, so this usage cannot be sent again with its timestamp. If it really is that old, bill it another way, such as an invoice item.`;
    return { lost: true, text };
  }

  const dueMs = (iso: string) => Date.parse(iso) + RESEND_DAYS * DAY_MS;
  const ms = dueMs(oldestUsage);
  const due = `${formatDate(ms, zone)}, ${formatClock(ms, zone, false)} ${formatOffset(ms, zone)} at the latest`;
  if (ms <= nowMs) {
    const rest =
      dueMs(lastSeen) > nowMs
        ? "Newer usage may still be sent again."
        : "Bill it another way, such as an invoice item.";
    return { lost: true, text: `${rule}. The oldest was due by ${due}, which has passed. ${rest}` };
  }

  const sentences = [
    `${rule}: resend the oldest by ${due}.`,
    startsLate && "The time filter may hide older usage, which is due sooner.",
    !complete && "Reports that have not been read may hold older usage, which is due sooner.",
  ];
  return { lost: false, text: sentences.filter(Boolean).join(" ") };
}
