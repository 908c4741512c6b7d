import type { DeskEvent, EventFacts, Mode, ObjectDetail, PayloadView } from "@/lib/model/events/event";
import type { Json, JsonObject } from "@/lib/model/json";
import type { PaymentReport } from "@/lib/model/money/payment";

/** Where a payload was read from. */
export interface Origin {
  account: string;
  /** What the account's key says. */
  mode: Mode | null;
  /** The connected account that we asked as. */
  context: string | null;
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
  /** Only for the end of an attempt to pay: a failed refund or payout has none. */
  outcome: "failed" | "paid" | null;
  /** Worked out when asked for: links are read for every stored event, and only a timeline's steps need this. */
  report(): PaymentReport | null;
}

/** How to read one source's events. Pure: wire format in, our model out. */
export interface EventFormat {
  source: string;
  label: string;
  /** An open set: other types are read too. */
  knownTypes: readonly string[];
  /** Whether a payload of unknown origin is meant as one of this source's events. */
  recognises(payload: JsonObject): boolean;
  /** The payload with its secrets masked: the same object if none is left to mask. */
  mask(payload: JsonObject): JsonObject;
  /** Masks secrets. Null when the payload lacks a usable id, type or time; never throws. */
  toEvent(payload: Json, origin: Origin): DeskEvent | null;
  /** Whether the payload may be a mere notification, of which the provider has more. */
  lacksDetails?(payload: JsonObject): boolean;
  /** Whether a later read may give another payload, as while its webhooks are still pending. */
  mayChange?(payload: JsonObject): boolean;
  factsOf(event: DeskEvent, origin: Origin): EventFacts & PayloadView;
  linksOf(event: DeskEvent): EventLinks;
}

/** How to fetch and read one provider's objects. */
export interface ObjectFormat {
  /** What people call the thing that each id prefix stands for. */
  idLabels: Record<string, string>;
  /** The known GET paths that could hold the object, likeliest first; none if it has no page of its own. */
  locate(id: string, type: string | null): { type: string; path: string }[];
  /** Masks secrets. */
  toObject(payload: JsonObject, found: { id: string; type: string }, origin: Origin): ObjectDetail;
}
