import { isoAt } from "@/lib/model/events/envelope";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Concern, FieldValues } from "@/lib/model/fields/fields";
import { objectAt, textAt } from "@/lib/model/json";
import { toFieldValues } from "@/lib/providers/field-values";
import { orderOf } from "./order";
import { methodOf } from "./sentences";

const CONCERNS = new Map<string, Concern>([
  ["payment failed", "payment_failed"],
  ["payment pending", "awaiting_customer"],
  ["subscription retrying", "past_due"],
  ["subscription suspended", "past_due"],
]);

export function komojuFields({ row, payload }: DeskEvent): FieldValues {
  const object = objectAt(payload, "data");
  const details = objectAt(object, "payment_details") ?? objectAt(object, "source");
  const [status, type] = [textAt(object, "status"), textAt(details, "type")];
  // For a payment that is made at a store or a bank, "authorized" means not yet paid.
  const isUnpaid = status === "authorized" && methodOf(object).paidLater;
  const concern = isUnpaid ? "awaiting_customer" : CONCERNS.get(`${row.object?.type} ${status}`);
  return toFieldValues(object, [row.amount], {
    status: [status],
    reason: [textAt(details, "failure_code"), textAt(payload, "reason")],
    method: [type === "credit_card" && "card", type],
    brand: [textAt(details, "brand")],
    last4: [textAt(details, "last_four_digits")],
    order: [orderOf(object)?.number, textAt(object, "external_order_num")],
    // A payment keeps its deadline after it is paid.
    due: [(concern === "awaiting_customer" || status === "expired") && isoAt(object, "payment_deadline")],
    concern: [concern],
  });
}
