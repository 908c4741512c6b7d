import type Stripe from "stripe";
import { Random } from "@/lib/demo/random";
import { komojuEvent, v1Event, v2Event } from "@/lib/demo/samples";
import { type DemoSource, SECOND_MS, unixSeconds, USAGE_PATH, type WireEvent } from "@/lib/demo/wire";

/** Every id holds the number of the slot in which its story began, so that the story can be told again. */
export const SLOT_MS = 20 * SECOND_MS;
const STAMP = { start: 4, end: 10, radix: 36 };

const UNDELIVERED_SHARE = 0.03;

/** The path that retrieves each kind of object, by Stripe's `object` or KOMOJU's `resource`. */
const STRIPE_PATHS: Record<string, string> = {
  account: "/v1/accounts",
  balance_transaction: "/v1/balance_transactions",
  "billing.meter": "/v1/billing/meters",
  "billing.meter_event": USAGE_PATH,
  charge: "/v1/charges",
  "checkout.session": "/v1/checkout/sessions",
  "climate.order": "/v1/climate/orders",
  customer: "/v1/customers",
  dispute: "/v1/disputes",
  invoice: "/v1/invoices",
  invoice_payment: "/v1/invoice_payments",
  payment_intent: "/v1/payment_intents",
  payment_method: "/v1/payment_methods",
  payout: "/v1/payouts",
  price: "/v1/prices",
  product: "/v1/products",
  refund: "/v1/refunds",
  subscription: "/v1/subscriptions",
  subscription_item: "/v1/subscription_items",
  transfer: "/v1/transfers",
  "v2.core.account": "/v2/core/accounts",
  "v2.core.event_destination": "/v2/core/event_destinations",
};
const KOMOJU_PATHS: Record<string, string> = {
  customer: "/api/v1/customers",
  payment: "/api/v1/payments",
  session: "/api/v1/sessions",
  settlement: "/api/v1/settlements",
  subscription: "/api/v1/subscriptions",
};

interface Resource {
  id?: string;
  object?: string;
  resource?: string;
  [field: string]: unknown;
}

export type Happening = { atMs: number; context?: string } & (
  { source: DemoSource; json: WireEvent } | { path: string; json: Resource }
);

/** Undefined for an object that has no retrieve call. */
function pathOf({ id, object = "", resource = "" }: Resource): string | undefined {
  const collection = STRIPE_PATHS[object] ?? KOMOJU_PATHS[resource];
  return collection && id && `${collection}/${id}`;
}

/** NaN, or an unrelated number, for an id that no story made. */
export function slotOf(id: string): number {
  return parseInt(id.slice(id.lastIndexOf("_") + 1).slice(STAMP.start, STAMP.end), STAMP.radix);
}

/** Records what happens, step by step, from a start time. Its name decides every chance in it. */
export class Story extends Random {
  readonly happenings: Happening[] = [];
  /** The connected account in which the next steps happen. */
  context: string | undefined;
  #stamp: string;
  #isClockHeld = false;
  #request: { id: string; idempotency_key: string } | undefined;

  constructor(
    name: string,
    public nowMs: number,
  ) {
    super(name);
    this.#stamp = Math.floor(nowMs / SLOT_MS)
      .toString(STAMP.radix)
      .padStart(STAMP.end - STAMP.start, "0");
  }

  get nowSeconds(): number {
    return unixSeconds(this.nowMs);
  }

  id(prefix: string, length = 24): string {
    return `${prefix}_${this.#idBody(length)}`;
  }

  komojuId(): string {
    return this.#idBody(25).toLowerCase();
  }

  wait(minMs: number, maxMs = minMs) {
    this.nowMs += this.between(minMs, maxMs);
    this.#request = undefined;
  }

  /** Goes to a time and holds the clock there, so that no reader sees the next steps half done. */
  at(atMs: number) {
    this.nowMs = atMs;
    this.#isClockHeld = true;
    this.#request = undefined;
  }

  /** Usage that a meter accepted. It has no event. */
  use(meter: string, customer: string, value: number) {
    const id = this.id("usage");
    this.put({ id, object: "billing.meter_event", meter, customer, value, timestamp: this.nowSeconds });
  }

  /** The events up to the next wait are caused by one API request. */
  callApi() {
    this.#request = { id: `req_${this.text(14)}`, idempotency_key: this.uuid() };
  }

  /** Sets an object's current state without an event. */
  put<Kind extends Resource>(json: Kind): Kind {
    const path = pathOf(json);
    if (path) this.happenings.push({ atMs: this.nowMs, context: this.context, path, json });
    return json;
  }

  emit(source: DemoSource, json: WireEvent) {
    this.happenings.push({ atMs: this.nowMs, context: this.context, source, json });
    if (!this.#isClockHeld) this.nowMs += this.between(40, 400);
  }

  v1<Kind extends Resource>(type: Stripe.Event.Type, object: Kind, previous?: object): Kind {
    const event = v1Event({
      id: this.id("evt"),
      type,
      createdMs: this.nowMs,
      data: { object: this.put(object), ...(previous && { previous_attributes: previous }) },
      pending_webhooks: Number(this.chance(UNDELIVERED_SHARE)),
      ...(this.#request && { request: this.#request }),
      ...(this.context && { account: this.context, context: this.context }),
    });
    this.emit("stripe-v1", event);
    return object;
  }

  /** Like `v1`, with the old values of the changed fields as `previous_attributes`. */
  update<Kind extends Resource>(type: Stripe.Event.Type, object: Kind, changes: Resource): Kind {
    const previous = Object.fromEntries(Object.keys(changes).map((field) => [field, object[field] ?? null]));
    return this.v1(type, { ...object, ...changes }, previous);
  }

  v2(type: string, related: Resource | null, fields: object = {}) {
    const event = v2Event({
      id: this.id("evt_test", 46),
      type,
      createdMs: this.nowMs,
      reason: this.#request ? { type: "request", request: this.#request } : null,
      related_object: related && { id: related.id, type: related.object, url: pathOf(related) },
      ...fields,
    });
    this.emit("stripe-v2", event);
  }

  /** Repeats the v1 event just before it as a thin event. */
  twin(related: Resource | null, fields: object = {}) {
    const snapshot = this.happenings.findLast((happening) => "source" in happening)?.json;
    this.v2(`v1.${snapshot?.type}`, related, { snapshot_event: snapshot?.id, ...fields });
  }

  komoju<Kind extends Resource>(type: string, data: Kind, reason: string | null = null): Kind {
    this.put(data);
    this.emit("komoju", komojuEvent({ id: this.komojuId(), type, createdMs: this.nowMs, data, reason }));
    return data;
  }

  #idBody(length: number): string {
    return this.text(STAMP.start) + this.#stamp + this.text(length - STAMP.end);
  }
}
