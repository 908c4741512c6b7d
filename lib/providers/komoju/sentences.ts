import {
  attention,
  clip,
  failure,
  type Headline,
  headlineOfType,
  neutral,
  success,
  toneOf,
} from "@/lib/model/events/headline";
import { type Json, textAt, valueAt } from "@/lib/model/json";
import { cardName } from "@/lib/model/money/card-name";
import { capitalize, inWords } from "@/lib/model/text/plain-words";
import { amountAt } from "./object-facts";

interface Happening {
  /** Without a platform's `submerchant.`. */
  type: string;
  object: Json;
  /** The refund that a refund event is about. */
  refund: Json | undefined;
  reason: string | null;
}

/** Ways to pay whose code does not read well, or that the customer completes later, elsewhere. */
const METHODS = new Map([
  ["bank_transfer", { name: "bank transfer", paidLater: true }],
  ["konbini", { name: "konbini payment", paidLater: true }],
  ["pay_easy", { name: "Pay-easy payment", paidLater: true }],
  ["credit_card", { name: "card payment", paidLater: false }],
  ["linepay", { name: "LINE Pay payment", paidLater: false }],
  ["paypay", { name: "PayPay payment", paidLater: false }],
  ["rakutenpay", { name: "Rakuten Pay payment", paidLater: false }],
]);

const SENTENCES = new Map<string, (happening: Happening) => Headline>(
  Object.entries({
    ping: () => neutral("Test ping sent to a webhook"),
    "payment.authorized": ({ object }) => authorized(object),
    "payment.captured": ({ object }) => success(`${paymentName(object)} captured`),
    "payment.updated": ({ object }) => neutral(`${paymentName(object)} updated`),
    "payment.expired": ({ object }) => attention(`${paymentName(object)} expired`),
    "payment.cancelled": ({ object, reason }) => neutral(`${paymentName(object)} canceled`, reason),
    // Not final: the customer can try again, and the same payment can still be captured.
    "payment.failed": ({ object, reason }) =>
      failure("Payment attempt failed", reason ?? failureCode(object)),
    "payment.refund.created": ({ refund }) => chargeback(refund) ?? neutral("Refund created"),
    "payment.refunded": ({ object, refund }) => chargeback(refund) ?? refunded(object),
    "payment.marked.as.fraud": () => attention("Payment marked as fraud"),
    "refund_request.updated": ({ object }) => refundRequest(textAt(object, "status")),
    "customer.created": () => neutral("Customer created"),
    "customer.updated": () => neutral("Customer updated"),
    "customer.deleted": () => neutral("Customer deleted"),
    "subscription.created": () => neutral("Subscription created"),
    "subscription.captured": ({ object }) => {
      const price = amountAt(object, "amount");
      return success("Subscription payment captured", price && `${price.text} before any tax`);
    },
    "subscription.failed": ({ reason }) => failure("Subscription payment failed", reason),
    "subscription.suspended": ({ reason }) => attention("Subscription suspended", reason),
    "subscription.deleted": () => neutral("Subscription deleted"),
    "settlement.created": () => neutral("Settlement created"),
  } satisfies Record<string, (happening: Happening) => Headline>),
);

export const OWN_TYPES = [...SENTENCES.keys()];

/** What a platform hears of its merchants, under `submerchant.`. */
export const PLATFORM_TYPES = [
  ...OWN_TYPES.filter((type) => /^(payment|refund_request|settlement)\./.test(type)),
  ...["application", "payment_method_application"].flatMap((kind) => [
    `${kind}.accepted`,
    `${kind}.declined`,
  ]),
];

export function headlineOf(happening: Happening): Headline {
  return SENTENCES.get(happening.type)?.(happening) ?? headlineOfType(happening.type);
}

export function methodOf(payment: Json) {
  const type = textAt(payment, "payment_details", "type") ?? "";
  return METHODS.get(type) ?? { name: clip(`${inWords(type)} payment`), paidLater: false };
}

function paymentName(payment: Json): string {
  return capitalize(methodOf(payment).name);
}

function authorized(payment: Json): Headline {
  const { name, paidLater } = methodOf(payment);
  if (paidLater) return neutral(`Awaiting ${name}`);
  const details = valueAt(payment, "payment_details");
  const card = cardName(textAt(details, "brand"), textAt(details, "last_four_digits"));
  return neutral(`${card ?? capitalize(name)} authorized`);
}

function failureCode(payment: Json): string | null {
  const code = textAt(payment, "payment_details", "failure_code");
  return code && inWords(code);
}

function chargeback(refund: Json | undefined): Headline | null {
  return valueAt(refund, "chargeback") === true ? attention("Payment charged back") : null;
}

function refunded(payment: Json): Headline {
  const [part, whole] = [amountAt(payment, "amount_refunded"), amountAt(payment, "total")];
  if (!part || !whole || part.minor === 0) return neutral("Payment refunded");
  if (Number(part.minor) >= Number(whole.minor)) return neutral("Payment refunded in full");
  return neutral("Payment partly refunded", `${part.text} of ${whole.text} so far`);
}

function refundRequest(status: string | null): Headline {
  return { ...neutral("Refund request updated", status && inWords(status)), tone: toneOf(status ?? "") };
}
