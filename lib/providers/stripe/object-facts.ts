import { idAt } from "@/lib/model/events/envelope";
import type { Customer } from "@/lib/model/events/event";
import { clip } from "@/lib/model/events/headline";
import { type Json, objectAt, textAt } from "@/lib/model/json";
import { cardName } from "@/lib/model/money/card-name";
import { humanize } from "@/lib/model/text/plain-words";

type Paths = string[][];
const paths = (...dotted: string[]): Paths => dotted.map((path) => path.split("."));

/** Where objects of every kind and API version keep their customer's details, best first. */
const HOLDERS = [
  "customer",
  "customer_details",
  "billing_details",
  "latest_charge.billing_details",
  "charges.data.0.billing_details",
  "charge.billing_details",
  "last_payment_error.payment_method.billing_details",
  "last_setup_error.payment_method.billing_details",
  "owner",
];
const EMAILS = paths(
  "customer_details.email",
  "customer_email",
  ...HOLDERS.map((holder) => `${holder}.email`),
  "receipt_email",
  "evidence.customer_email_address",
);
const NAMES = paths("customer_name", ...HOLDERS.map((holder) => `${holder}.name`), "evidence.customer_name");

const TITLES = new Map([
  ["customer", paths("name", "email")],
  ["invoice", paths("number")],
  ["credit_note", paths("number")],
  ["quote", paths("number")],
  ["promotion_code", paths("code")],
  ["account", paths("business_profile.name", "email")],
  ["billing.meter", paths("display_name", "event_name")],
]);
const USUAL_TITLES = paths("display_name", "name", "nickname");

function firstText(root: Json | undefined, candidates: Paths): string | null {
  for (const path of candidates) {
    const text = textAt(root, ...path);
    if (text) return text;
  }
  return null;
}

/** The id under a key, whether or not the object there is expanded. */
export function idOf(object: Json | undefined, key: string): string | null {
  return idAt(object, key) ?? idAt(object, key, "id");
}

/** `previous` still names the customer of a payment method that has just been detached. */
export function customerOf(type: string | null, object: Json | undefined, previous?: Json): Customer | null {
  const customer =
    type === "customer"
      ? { id: idAt(object, "id"), email: textAt(object, "email"), name: textAt(object, "name") }
      : {
          id: idOf(object, "customer") ?? idOf(object, "customer_account") ?? idOf(previous, "customer"),
          email: firstText(object, EMAILS),
          name: firstText(object, NAMES),
        };
  return customer.id || customer.email || customer.name ? customer : null;
}

/** What people call the object: a name, an email, an invoice number, a card. */
export function titleOf(type: string, object: Json | undefined): string | null {
  if (type === "payment_method" || type === "card") return methodName(object);
  const title = firstText(object, TITLES.get(type) ?? USUAL_TITLES);
  return title && clip(title);
}

/** "Visa 4242" or "SEPA debit 3000", from a payment method, a card, or a charge's details of either. */
export function methodName(method: Json | undefined): string | null {
  const type = textAt(method, "type");
  const details = objectAt(method, type ?? "card") ?? method;
  const bankAccount = textAt(method, "object") === "bank_account" ? "bank_account" : null;
  const brand = textAt(details, "brand") ?? bankAccount ?? type;
  const lastDigits = textAt(details, "last4");
  if (textAt(details, "brand") || !brand) return cardName(brand, lastDigits);
  return clip([humanize(brand), lastDigits].filter(Boolean).join(" "));
}
