import type { EventRow } from "@/lib/model/events/event";
import { objectAt, textAt, type Json } from "@/lib/model/json";
import { link, NAMES, type Link } from "@/lib/model/links/link";

// Only keys that mean the buyer. A referrer's or a seller's email would give them someone else's payment.
const EMAIL_KEY = /^((customer|buyer|billing|user|payer)[_ -]?)?e-?mail([_ -]?address)?$/i;
const NAME_KEY = /^(customer|buyer|billing|payer)[_ -]?name$/i;

/** Links a payment to whoever it says paid: in its row, in these further emails, or in the shop's metadata. */
export function payerLinks(
  { object, customer }: EventRow,
  payment: Json,
  others: (string | null)[] = [],
): Link[] {
  const metadata = Object.entries(objectAt(payment, "metadata") ?? {});
  const noted = (key: RegExp) => metadata.flatMap(([name, value]) => (key.test(name) ? textAt(value) : []));
  const emails = new Set(
    [customer?.email, ...others, ...noted(EMAIL_KEY)].filter((email) => email?.includes("@")),
  );
  return [
    // The first is the one to show.
    ...[...emails].flatMap((email, index) => link(object?.id, NAMES.payer, email, index === 0 ? 1 : 0)),
    ...link(object?.id, NAMES.called, customer?.name ?? noted(NAME_KEY)[0]),
  ];
}
