import type { DeskEvent, EventFacts, Mode, ObjectDetail, PayloadView } from "@/lib/model/events/event";
import type { Topic } from "@/lib/model/events/timeline";
import type { Json, JsonObject } from "@/lib/model/json";
import type { Link } from "@/lib/model/links/link";
import type { OrderHints } from "@/lib/model/links/same-second";
import type { PaymentReport } from "@/lib/model/money/payment";

/** Where a payload was read from. */
export interface Origin {
  account: string;
  /** What the account's key says. */
  mode: Mode | null;
  /** The connected account that we asked as. */
  context: string | null;
  /** For an organization's key: our own account, which events name as their context though it is no connected one. */
  ownContext?: string;
  /** The provider's own id for the account, when known. Dashboard links need it to open in a sandbox. */
  providerAccountId?: string | null;
}

/** What ties an event to others in a timeline. */
export interface EventLinks {
  /** The event's object, whole, as it was then. */
  snapshot: JsonObject | null;
  /** The snapshot's fields whose changes tell nothing. */
  bookkeeping: readonly string[];
  /** The charges, payments and invoices that the object is or belongs to. Never what customers share, such as a price. */
  payments: string[];
  /** The merchant's number for the order that the payment is one attempt at. */
  order: string | null;
  topic: Topic;
  /** Only for the end of an attempt to pay: a failed refund or payout has none. */
  outcome: "failed" | "paid" | null;
  /** Worked out when asked for: links are read for every stored event, and only a timeline's steps need this. */
  report(): PaymentReport | null;
  /** What the event says belongs to what. */
  belongsTo(): Link[];
  orderHints(): OrderHints;
}

/** What the built-in views are about. */
export type ViewTopic = "failedPayments" | "disputes" | "refunds" | "undelivered" | "meterErrorsToday";

/** How to read one source's events, as its provider declares it. Pure: wire format in, our model out. */
export interface EventFormatDefinition {
  source: string;
  label: string;
  /** The source whose events some of these repeat. */
  repeatsSource?: string;
  /** The query that finds each built-in view's events in this source. */
  views: Partial<Record<ViewTopic, string>>;
  /** An open set: other types are read too. */
  knownTypes: readonly string[];
  /** Whether a payload of unknown origin is meant as one of this source's events. */
  recognises(payload: JsonObject): boolean;
  /** Null when the payload lacks a usable id, type or time; never throws. */
  readMasked(payload: JsonObject, origin: Origin): DeskEvent | null;
  /** Whether the payload may be a mere notification, of which the provider has more. */
  lacksDetails?(payload: JsonObject): boolean;
  /** Whether a later read may give another payload, as while its webhooks are still pending. */
  mayChange?(payload: JsonObject): boolean;
  factsOf(event: DeskEvent, origin: Origin): EventFacts & PayloadView;
  linksOf(event: DeskEvent): EventLinks;
}

/** A format as the product uses it, with masking in front. */
export interface EventFormat extends Omit<EventFormatDefinition, "readMasked"> {
  /** Masks secrets. Null when the payload lacks a usable id, type or time; never throws. */
  toEvent(payload: Json, origin: Origin): DeskEvent | null;
}

/** How to fetch and read one provider's objects. */
export interface ObjectFormatDefinition {
  /** What people call the thing that each id prefix stands for. */
  idLabels: Record<string, string>;
  /** The known GET paths that could hold the object, likeliest first; none if it has no page of its own. */
  locate(id: string, type: string | null): { type: string; path: string }[];
  readMasked(payload: JsonObject, found: { id: string; type: string }, origin: Origin): ObjectDetail;
}

export interface ObjectFormat extends Omit<ObjectFormatDefinition, "readMasked"> {
  /** Masks secrets. */
  toObject: ObjectFormatDefinition["readMasked"];
}

/** The query for events of any of these types. */
export function typesQuery(...types: string[]): string {
  return types.map((type) => `type=${type}`).join("&");
}
