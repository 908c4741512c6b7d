import { idAt, timeAt } from "@/lib/model/events/envelope";
import type { DeskEvent } from "@/lib/model/events/event";
import {
  keysOf,
  listAt,
  objectAt,
  textAt,
  textAtPath,
  valueAt,
  type Json,
  type JsonObject,
} from "@/lib/model/json";
import { link, NAMES, type Link } from "@/lib/model/links/link";
import { payerLinks } from "@/lib/providers/payer-links";

type Paths = [path: string, kind: Link["kind"]][];

const OF_A_PAYMENT: Paths = [
  ["charge", "part"],
  ["payment_intent", "part"],
];
// API version 2025-03-31.basil moved several of these, so both spellings are listed.
const OF_A_SUBSCRIPTION: Paths = [
  ["subscription", "of"],
  ["parent.subscription_details.subscription", "of"],
];

/** Where each kind of object names what it belongs to. Its customer is found without this. */
const PARENTS = new Map<string, Paths>([
  [
    "charge",
    [
      ["payment_intent", "part"],
      ["invoice", "pays"],
    ],
  ],
  ["payment_intent", [["invoice", "pays"]]],
  ["refund", OF_A_PAYMENT],
  ["dispute", OF_A_PAYMENT],
  ["review", OF_A_PAYMENT],
  ["radar.early_fraud_warning", OF_A_PAYMENT],
  ["invoice", OF_A_SUBSCRIPTION],
  ["invoiceitem", [["invoice", "part"], ...OF_A_SUBSCRIPTION]],
  ["invoice_payment", [["invoice", "part"]]],
  ["credit_note", [["invoice", "part"]]],
  [
    "checkout.session",
    [
      ["subscription", "of"],
      ["invoice", "pays"],
    ],
  ],
  [
    "subscription_schedule",
    [
      ["subscription", "of"],
      ["released_subscription", "of"],
    ],
  ],
  ["discount", [["subscription", "of"]]],
  ["mandate", [["payment_method", "part"]]],
]);

/** Where a kind names what belongs to it. `*` stands for each entry of a list. */
const CHILDREN = new Map<string, Paths>([
  [
    "charge",
    [
      ["refunds.data.*", "part"],
      ["dispute", "part"],
    ],
  ],
  [
    "payment_intent",
    [
      ["latest_charge", "part"],
      ["charges.data.*", "part"],
      ["last_payment_error.charge", "part"],
    ],
  ],
  [
    "invoice",
    [
      ["charge", "pays"],
      ["payment_intent", "pays"],
      ["payments.data.*.payment.payment_intent", "pays"],
      ["payments.data.*.payment.charge", "pays"],
    ],
  ],
  ["subscription", [["latest_invoice", "of"]]],
  [
    "checkout.session",
    [
      ["payment_intent", "part"],
      ["setup_intent", "part"],
    ],
  ],
]);

/** Where a kind ties two other objects together. */
const JOINS = new Map<string, [child: string, kind: Link["kind"], parent: string][]>([
  [
    "invoice_payment",
    [
      ["payment.payment_intent", "pays", "invoice"],
      ["payment.charge", "pays", "invoice"],
    ],
  ],
  ["checkout.session", [["invoice", "of", "subscription"]]],
  ["refund", [["charge", "part", "payment_intent"]]],
  ["dispute", [["charge", "part", "payment_intent"]]],
]);

/** Where a kind repeats its customer's own email and name. A card's or a receipt's may be someone else's. */
const OWN_DETAILS = new Map([
  ["customer", { email: "email", name: "name" }],
  ["invoice", { email: "customer_email", name: "customer_name" }],
  ["checkout.session", { email: "customer_details.email", name: "customer_details.name" }],
]);

const PAID_BY_SOMEONE = new Set(["charge", "payment_intent", "checkout.session", "invoice", "dispute"]);
const PAYER_EMAILS = ["billing_details.email", "receipt_email", "customer_email"];
const ORDER_KEYS = ["order_id", "order_number", "orderId", "orderNumber"];
const NUMBERED = new Map([
  ["invoice", "number"],
  ["credit_note", "number"],
  ["charge", "receipt_number"],
]);

/** `object` is a snapshot, or the fields that a thin event changed. `previous` holds the same fields before. */
export function belongsTo(event: DeskEvent, object: JsonObject | null, previous: JsonObject | null): Link[] {
  const { object: primary, customer } = event.row;
  const [id, kind] = [primary?.id, primary?.type ?? textAt(object, "object") ?? ""];
  const textOf = (path: string) => textAtPath(object, path);
  const idsOf = (path: string) => idsAt(object, keysOf(path));
  return [
    ...(PARENTS.get(kind) ?? []).flatMap(([path, tie]) => link(id, tie, idsOf(path)[0])),
    ...(CHILDREN.get(kind) ?? []).flatMap(([path, tie]) =>
      idsOf(path).flatMap((child) => link(child, tie, id)),
    ),
    ...(JOINS.get(kind) ?? []).flatMap(([child, tie, parent]) =>
      link(idsOf(child)[0], tie, idsOf(parent)[0]),
    ),
    ...link(id, NAMES.customer, customer?.id),
    ...customerLinks(event, kind, object, previous),
    ...(PAID_BY_SOMEONE.has(kind) ? payerLinks(event.row, object, PAYER_EMAILS.map(textOf)) : []),
    ...link(id, NAMES.order, orderOf(kind, object)),
    ...link(id, NAMES.number, textOf(NUMBERED.get(kind) ?? "")),
  ];
}

/** Stripe has no field for the merchant's order number, so shops put it in a payment's metadata. */
export function orderOf(kind: string | null, object: Json | undefined): string | null {
  if (kind !== "charge" && kind !== "payment_intent" && kind !== "checkout.session") return null;
  return ORDER_KEYS.map((key) => textAt(object, "metadata", key)).find(Boolean) ?? null;
}

function customerLinks(
  { row, createdMs }: DeskEvent,
  kind: string,
  object: JsonObject | null,
  previous: JsonObject | null,
): Link[] {
  if (!row.customer?.id) return [];
  const customer = NAMES.customer(row.customer.id);
  const account = idAt(object, "customer_account");
  // An invoice keeps the details that it was made with, however much later its event comes.
  const statedMs = kind === "customer" ? createdMs : (timeAt(object, "created") ?? 1);
  const own = OWN_DETAILS.get(kind);
  const expanded = objectAt(object, "customer");
  return [
    ...link(customer, NAMES.email, own ? textAtPath(object, own.email) : textAt(expanded, "email"), statedMs),
    ...link(customer, NAMES.called, own ? textAtPath(object, own.name) : textAt(expanded, "name"), statedMs),
    ...link(customer, NAMES.email, kind === "customer" ? textAt(previous, "email") : null, statedMs - 1),
    // A v2 account can act as a customer, and charges then name only the customer that stands for it.
    ...link(account, NAMES.customer, account),
    ...(account ? link(NAMES.customer(account), "of", customer) : []),
  ];
}

/** The ids at the end of a path, whether or not the objects there are expanded. */
function idsAt(value: Json | undefined, [key, ...rest]: readonly string[]): string[] {
  if (value === undefined || value === null) return [];
  if (key === "*") return listAt(value).flatMap((entry) => idsAt(entry, rest));
  if (key !== undefined) return idsAt(valueAt(value, key), rest);
  const id = idAt(value) ?? idAt(value, "id");
  return id ? [id] : [];
}
