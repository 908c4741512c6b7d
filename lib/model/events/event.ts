import type { ExactNumber, Json, JsonObject } from "@/lib/model/json";
import type { PaymentReport } from "@/lib/model/money/payment";

/** Whether an event is good news, bad news, worth a look, or routine. */
export type Tone = "success" | "failure" | "attention" | "neutral";

export type Mode = "live" | "test";

export function modeOf(livemode: boolean | null): Mode | null {
  return livemode === null ? null : livemode ? "live" : "test";
}

export interface Amount {
  /** In the provider's smallest unit, as sent. */
  minor: number | ExactNumber;
  /** ISO 4217, upper case. */
  currency: string;
  text: string;
}

export interface Customer {
  id: string | null;
  email: string | null;
  name: string | null;
}

/** One line of the table. */
export interface EventRow {
  id: string;
  source: string;
  account: string;
  /** The connected account that the event belongs to. */
  context: string | null;
  type: string;
  /** ISO 8601 in UTC. */
  created: string;
  /** Null when neither the event nor the key says. */
  livemode: boolean | null;
  summary: string;
  tone: Tone;
  object: { id: string; type: string } | null;
  customer: Customer | null;
  amount: Amount | null;
  /** The values of the fields that `columns` asked for. */
  columns?: Record<string, string | null>;
}

/** Names one event. The id alone does not, since two accounts can hold the same. */
export function eventKey({ account, id }: Pick<EventRow, "account" | "id">): string {
  return `${account} ${id}`;
}

/** Any provider's event in our terms. Secrets are already masked in every part of it. */
export interface DeskEvent {
  row: EventRow;
  createdMs: number;
  /** The id of another source's event that tells of the same happening. */
  repeats: string | null;
  payload: JsonObject;
  /** Set when it came only by webhook or file, so that its order within its second is not the provider's. */
  unlisted?: boolean;
}

/** An object that a payload mentions. */
export interface Reference {
  id: string;
  /** The provider's name for the kind of object: `customer`, `checkout.session`. */
  type: string;
  /** The same for people: "Customer", "Checkout session". */
  label: string;
  /** A few words that tell it from others, such as an email or an invoice number. */
  note: string | null;
  dashboardUrl: string | null;
}

export interface Change {
  /** Dotted, from the event's object: `metadata.tier`, `items.data.0.quantity`. */
  path: string;
  /** Null when it was not set. */
  before: Json;
  after: Json;
}

/** Something that a customer asks about or quotes: a deadline, an order or receipt number. */
export interface Particular {
  label: string;
  value: string;
  /** Whether `value` is a moment, in ISO 8601. */
  isTime: boolean;
}

/** What a page needs to show a payload with links and explained amounts. */
export interface PayloadView {
  payload: JsonObject;
  references: Reference[];
  /** This provider's currencies (upper case) whose amounts are not in hundredths. */
  currencyDecimals: Record<string, number>;
  /** "Stripe" or "KOMOJU". */
  providerLabel: string;
  dashboardUrl: string | null;
}

/** Everything that we can tell of one event beyond its row. */
export interface EventFacts {
  changes: Change[];
  /** JSON pointer to the object that `changes` are about, when the payload holds it. */
  objectPointer: string | null;
  apiVersion: string | null;
  pendingWebhooks: number | null;
  /** Null when the source does not say. A null `id` means that the provider acted on its own. */
  request: { id: string | null; idempotencyKey: string | null; dashboardUrl: string | null } | null;
  /** The provider's own words on why the event happened. */
  reason: string | null;
  /** The label of a related object that has no id, such as the account's balance. */
  unnamedObject: string | null;
  particulars: Particular[];
}

export interface EventDetail extends EventRow, EventFacts, PayloadView {
  repeats: string | null;
}

/** An object as its provider has it now. */
export interface ObjectDetail extends PayloadView {
  id: string;
  type: string;
  label: string;
  account: string;
  context: string | null;
  livemode: boolean | null;
  status: string | null;
  deleted: boolean;
  /** What people call it: a name, an email, an invoice or order number. */
  title: string | null;
  customer: Customer | null;
  amount: Amount | null;
  particulars: Particular[];
  payment: PaymentReport | null;
}
