import { sumBy } from "es-toolkit";
import { isoAt } from "@/lib/model/events/envelope";
import { clip } from "@/lib/model/events/headline";
import { listAt, numberAt, objectAt, textAt, valueAt, type Json, type JsonObject } from "@/lib/model/json";
import type { InvoiceLine, InvoiceSummary } from "@/lib/model/summary/summary";
import type { History } from "@/lib/providers/histories";
import { amountAt, type itemsOf, minorAs, minorAt, settlementOf } from "@/lib/providers/stripe/amounts";
import { idOf } from "@/lib/providers/stripe/object-facts";
import { priceIdOfLine } from "./subscriptions";

const PURPOSES = new Map<string | null, InvoiceSummary["purpose"]>([
  ["subscription_create", "first"],
  ["subscription_cycle", "renewal"],
  ["subscription_threshold", "usage"],
  ["subscription_update", "change"],
]);

/** `items` are those of the customer's subscriptions, which say what meter a line is for. */
export function invoiceSummary(
  { id, copies, latest }: History,
  items: ReturnType<typeof itemsOf>,
): InvoiceSummary {
  const { object } = latest;
  const status = textAt(object, "status");
  const timeOf = (type: string) =>
    copies.findLast(({ event }) => event.row.type === type)?.event.row.created ?? null;
  const { collected, settledBy } = settlementOf(object);
  const itemWith = (priceId: string | null) => items.find(({ price }) => price.id === priceId);
  const meterOf = (line: Json) =>
    idOf(objectAt(line, "price", "recurring"), "meter") ??
    idOf(itemWith(priceIdOfLine(line))?.recurring, "meter");
  return {
    id,
    number: textAt(object, "number"),
    status,
    created: isoAt(object, "created") ?? latest.event.row.created,
    purpose: PURPOSES.get(textAt(object, "billing_reason")) ?? "other",
    subscriptionId:
      idOf(object, "subscription") ??
      idOf(objectAt(object, "parent", "subscription_details"), "subscription"),
    total: amountAt(object, "total"),
    collected: numberAt(object, "amount_paid") === null ? null : minorAs(collected, object),
    // An invoice that was marked as paid can still show all of it as remaining.
    remaining:
      status === "paid" || status === "void"
        ? minorAs(0, object)
        : (amountAt(object, "amount_remaining") ?? amountAt(object, "amount_due")),
    settledBy,
    paidAt: isoAt(objectAt(object, "status_transitions"), "paid_at") ?? timeOf("invoice.paid"),
    dueBy: isoAt(object, "due_date"),
    attempts: minorAt(object, "attempt_count"),
    failedAt: timeOf("invoice.payment_failed"),
    nextAttempt: status === "open" ? isoAt(object, "next_payment_attempt") : null,
    breakdown: breakdownOf(object, meterOf),
  };
}

function breakdownOf(invoice: JsonObject, meterOf: (line: Json) => string | null): InvoiceLine[] {
  type Part = [kind: InvoiceLine["kind"], label: string, minor: number, line?: Json];
  const totalOf = (parts: Part[]) => sumBy(parts, ([, , minor]) => minor);
  const amountsOf = (list: Json[]) => sumBy(list, (entry) => minorAt(entry, "amount"));
  const lines = listAt(invoice, "lines", "data").map((line): Part => [
    isProration(line) ? "proration" : "line",
    clip(textAt(line, "description") ?? "Item"),
    minorAt(line, "amount"),
    line,
  ]);
  const taxes = [...listAt(invoice, "total_taxes"), ...listAt(invoice, "total_tax_amounts")];
  const added = taxes.filter(
    (tax) => valueAt(tax, "inclusive") !== true && textAt(tax, "tax_behavior") !== "inclusive",
  );
  const grants = listAt(invoice, "total_pretax_credit_amounts").filter(
    (credit) => textAt(credit, "type") !== "discount",
  );
  const adjustments: Part[] = [
    ["discount", "Discount", -amountsOf(listAt(invoice, "total_discount_amounts"))],
    ["credit", "Billing credits", -amountsOf(grants)],
    ["shipping", "Shipping", minorAt(invoice, "shipping_cost", "amount_subtotal")],
    ["tax", "Tax", taxes.length > 0 ? amountsOf(added) : minorAt(invoice, "tax")],
  ];
  const total = minorAt(invoice, "total");
  const noted = minorAt(invoice, "pre_payment_credit_notes_amount");
  const balance = (numberAt(invoice, "amount_due") ?? total - noted) - total + noted;
  const others: Part[] = [
    // An event holds only an invoice's first lines.
    [
      "unlisted",
      lines.length > 0 ? "Other lines, not in the event" : "Lines, not in the event",
      total - totalOf([...lines, ...adjustments]),
    ],
    ...adjustments,
    ["credit", "Credit notes", -noted],
    ["credit", balanceLabel(balance, invoice), balance],
  ];
  return [...lines, ...others.filter(([, , minor]) => minor !== 0)].flatMap(([kind, label, minor, line]) => {
    const amount = minorAs(minor, invoice);
    const [from, to] = ["start", "end"].map((end) => isoAt(objectAt(line, "period"), end));
    const period = from && to && from !== to ? { from, to } : null;
    return amount ? { kind, label, amount, period, meterId: line ? meterOf(line) : null } : [];
  });
}

function isProration(line: Json): boolean {
  const parent = objectAt(line, "parent");
  return (
    valueAt(line, "proration") === true || valueAt(parent, textAt(parent, "type") ?? "", "proration") === true
  );
}

function balanceLabel(balance: number, invoice: JsonObject): string {
  // A sum too small to charge is put off.
  if (balance < 0)
    return minorAt(invoice, "starting_balance") < 0 ? "Paid from credit" : "Carried to the next invoice";
  return minorAt(invoice, "total") < 0 ? "Added to the customer's credit" : "Owed from earlier";
}
