import { isoAt } from "@/lib/model/events/envelope";
import { clip } from "@/lib/model/events/headline";
import { listAt, numberAt, objectAt, textAt, type Json } from "@/lib/model/json";
import type { SubscriptionSummary } from "@/lib/model/summary/summary";
import { inWords } from "@/lib/model/text/plain-words";
import type { History } from "@/lib/providers/histories";
import { itemsOf, recurringAmount } from "@/lib/providers/stripe/amounts";
import { idOf } from "@/lib/providers/stripe/object-facts";

const RENEWING = ["active", "past_due", "trialing"];
const END_REASONS = new Map([
  ["cancellation_requested", "it was canceled on request"],
  ["payment_disputed", "a payment was disputed"],
  ["payment_failed", "payments failed"],
]);

export function subscriptionSummary(
  { id, copies, latest }: History,
  invoices: History[],
): SubscriptionSummary {
  const { object, event } = latest;
  const items = itemsOf(object);
  const nameOf = (price: Json) => priceName(price) ?? nameOnInvoices(idOf(price, "id"), invoices);
  const [main = items[0], another] = items.filter(({ isMetered }) => !isMetered);
  const status = textAt(object, "status");
  const periodEnd =
    isoAt(object, "current_period_end") ??
    items.flatMap(({ item }) => isoAt(item, "current_period_end") ?? []).sort()[0] ??
    null;
  const trialEnd = status === "trialing" ? isoAt(object, "trial_end") : null;
  // `canceled_at` is when someone asked, which can be long before the end.
  const endsAt =
    isoAt(object, "ended_at") ??
    (event.row.type.endsWith(".deleted") ? event.row.created : null) ??
    isoAt(object, "cancel_at") ??
    (object.cancel_at_period_end === true ? periodEnd : null);
  const next = RENEWING.includes(status ?? "") ? (trialEnd ?? periodEnd) : null;
  const reason = textAt(object, "cancellation_details", "reason");
  return {
    id,
    status,
    plan: items.flatMap(({ price }) => nameOf(price) ?? []).join(" + ") || null,
    quantity: another ? null : (main?.quantity ?? null),
    amount: recurringAmount(object),
    every: intervalOf(main?.recurring),
    created:
      isoAt(object, "start_date") ??
      isoAt(object, "created") ??
      copies[0]?.event.row.created ??
      event.row.created,
    periodEnd,
    trialEnd,
    renewsAt: next && (!endsAt || endsAt > next) ? next : null,
    endsAt,
    endReason: endsAt && reason ? (END_REASONS.get(reason) ?? inWords(reason)) : null,
    isPaused: objectAt(object, "pause_collection") !== null,
    meters: items.flatMap(({ price, recurring }) => {
      const meterId = idOf(recurring, "meter");
      return meterId ? { id: meterId, plan: nameOf(price) } : [];
    }),
  };
}

export function priceName(price: Json | undefined): string | null {
  const name = textAt(price, "nickname") ?? textAt(price, "product", "name") ?? textAt(price, "name");
  return name && clip(name);
}

export function priceIdOfLine(line: Json): string | null {
  return (
    idOf(objectAt(line, "pricing", "price_details"), "price") ?? idOf(line, "price") ?? idOf(line, "plan")
  );
}

/** An event names a price's product only by id, but an invoice's line spells it out: "2 × Team (at $9.00 / month)". */
function nameOnInvoices(priceId: string | null, invoices: History[]): string | null {
  for (const { latest } of invoices.toReversed()) {
    for (const line of listAt(latest.object, "lines", "data").toReversed()) {
      const description = priceIdOfLine(line) === priceId ? clip(textAt(line, "description") ?? "") : "";
      const [, name] = /^[\d,]+ [^×]*× (.+?)(?: \([^()]*\))?$/.exec(description) ?? [];
      if (name) return name;
    }
  }
  return null;
}

function intervalOf(recurring: Json | undefined): string | null {
  const [interval, count] = [textAt(recurring, "interval"), numberAt(recurring, "interval_count") ?? 1];
  return interval && clip(count === 1 ? `a ${interval}` : `every ${count} ${interval}s`);
}
