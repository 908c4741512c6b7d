import { idAt, isoAt } from "@/lib/model/events/envelope";
import type { Particular } from "@/lib/model/events/event";
import { attention, clip, type Headline, neutral } from "@/lib/model/events/headline";
import { type Json, listAt, textAt, valueAt } from "@/lib/model/json";
import { OUTCOMES, type PaymentReport, refundOf } from "@/lib/model/money/payment";
import { humanize } from "@/lib/model/text/plain-words";
import { particulars, storeName } from "@/lib/providers/particulars";
import { amountAt, amountOf } from "./object-facts";
import { methodOf } from "./sentences";

const STATUSES = new Map([
  ["authorized", OUTCOMES.authorized],
  ["cancelled", OUTCOMES.canceled],
  ["captured", OUTCOMES.paid],
  ["expired", OUTCOMES.expired],
  ["failed", OUTCOMES.failed],
  ["pending", OUTCOMES.awaiting],
]);

export function paymentReport(kind: string, object: Json): PaymentReport | null {
  const id = idAt(object, "id");
  if (kind !== "payment" || !id) return null;
  const amount = amountOf(object);
  const refunds = listAt(object, "refunds");
  const chargebacks = refunds.filter((refund) => valueAt(refund, "chargeback") === true).length;
  const onlyChargebacks = chargebacks > 0 && chargebacks === refunds.length;
  return {
    id,
    type: kind,
    toldBy: "payment",
    intentId: null,
    created: isoAt(object, "created_at"),
    amount,
    outcome: outcomeOf(object),
    refund: onlyChargebacks ? null : refundOf(amountAt(object, "amount_refunded"), amount),
    dispute: chargebacks > 0 ? attention("Charged back") : null,
  };
}

function outcomeOf(payment: Json): Headline {
  const status = textAt(payment, "status") ?? "status_unknown";
  if (status === "authorized" && methodOf(payment).paidLater) return OUTCOMES.awaiting;
  return STATUSES.get(status) ?? neutral(clip(humanize(status)));
}

export function particularsOf(object: Json): Particular[] {
  const detail = (key: string) => textAt(object, "payment_details", key);
  const store = detail("store");
  // A payment keeps its deadline after it is paid.
  const isUnpaid = [OUTCOMES.awaiting, OUTCOMES.expired].includes(outcomeOf(object));
  return particulars(isUnpaid ? isoAt(object, "payment_deadline") : null, {
    "Order number": textAt(object, "external_order_num"),
    Store: store && storeName(store),
    "Receipt number": detail("receipt"),
    "Institution number": detail("bank_id"),
    // Not a KOMOJU customer.
    "Customer number": detail("type") === "pay_easy" ? detail("customer_id") : null,
    "Confirmation number": detail("confirmation_code") ?? detail("confirmation_id"),
    ...(detail("type") === "bank_transfer" && {
      "Pay into": ["bank_name", "account_branch_name", "account_type"]
        .flatMap((key) => detail(key) ?? [])
        .join(" "),
      "Account number": detail("account_number"),
      "Account name": detail("account_name"),
      "Transfer reference": detail("order_id"),
    }),
    "Settlement reference": textAt(object, "reference"),
    // With a conversion, KOMOJU does not say which currency this is in.
    "Sent to the bank": textAt(object, "fx_currency")
      ? null
      : (amountAt(object, "remittance_amount_cents")?.text ?? null),
  });
}
