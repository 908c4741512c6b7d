import type { EventDetail, PayloadView } from "@/lib/model/events/event";
import { fromPointer, isExactNumber, valueAt, type Json } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { formatAmount } from "@/lib/model/money/money";
import { parseTime } from "@/lib/model/time/time-input";
import { formatDate, formatDateTime } from "@/lib/model/time/time-text";
import type { Key } from "./json-nodes";

/** What explaining one value needs to know of the values around it. */
export interface Surroundings {
  read(keys: Key[]): Json | undefined;
  currencyDecimals: PayloadView["currencyDecimals"];
  zone: string;
}

/** The merchant chooses the keys in these, so a key's name there tells nothing about its unit. */
const FREE_FORM = /(^|_)(metadata|payload|dimensions|custom_fields)$/;
const TIME_KEY =
  /(^|_)(at|on|by|date|time|timestamp|start|end|created|updated|expires|deadline|anchor|after|before|until|from|eta)$|^(as_of|next_payment_attempt|next_pending_invoice_item_invoice)$/;
/** Days that are sent as their midnight in UTC, which another zone would show as the day before. */
const DAY_KEYS = new Set(["arrival_date", "available_on"]);
const EARLIEST_SECONDS = Date.UTC(2000, 0) / 1000;
const LATEST_SECONDS = Date.UTC(2200, 0) / 1000;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:?\d\d)$/;

const MONEY_KEY = /(^|_)(amount|subtotal|total|balance|fee|cents)(_|$)|^(tax|net)$/;
const NOT_MONEY_KEY = /(^|_)(count|quantity|percent|percentage|rate|bps|days|id|type|pages|usage)(_|$)/;
/** Objects whose keys are currencies: `currency_options.eur.unit_amount`, `available.usd`. */
const BY_CURRENCY = new Set(["currency_options", "available", "invoice_credit_balance"]);
const CURRENCY = /^[a-z]{3}$/i;

/** A few words on what a timestamp, an amount or a masked value means. Null rather than a guess. */
export function explainValue(keys: Key[], value: Json, around: Surroundings): string | null {
  if (typeof value === "string" && value.includes(MASK)) return "secret hidden by Eventdesk";
  if (typeof value === "string" && ISO_TIME.test(value)) {
    const time = parseTime(value, around.zone, 0);
    return "ms" in time && time.ms > 0 ? formatDateTime(time.ms, around.zone) : null;
  }
  if (keys.some((key) => FREE_FORM.test(String(key)))) return null;
  const name = String(keys.at(-1));
  return TIME_KEY.test(name) ? explainSeconds(name, value, around.zone) : explainAmount(keys, value, around);
}

function explainSeconds(name: string, value: Json, zone: string): string | null {
  if (typeof value !== "number" || value < EARLIEST_SECONDS || value >= LATEST_SECONDS) return null;
  const isDay = DAY_KEYS.has(name) && value % 86_400 === 0;
  return isDay ? formatDate(value * 1000, "UTC") : formatDateTime(value * 1000, zone);
}

function explainAmount(keys: Key[], value: Json, around: Surroundings): string | null {
  // Prices finer than the smallest unit are sent as strings.
  const isDecimal = typeof value === "string" && String(keys.at(-1)).endsWith("amount_decimal");
  if (!(isDecimal || typeof value === "number" || isExactNumber(value)) || !isMoney(keys, around))
    return null;
  const currency = currencyOf(keys, around);
  return currency && formatAmount(value, currency, around.currencyDecimals);
}

function isMoney(keys: Key[], { read }: Surroundings): boolean {
  const name = String(keys.at(-1));
  const beside = (key: string) => read([...keys.slice(0, -1), key]);
  if (name === "value") return beside("currency") !== undefined;
  if (beside("amount_type") === "percentage") return false;
  return currencyKey(keys) !== null || (MONEY_KEY.test(name) && !NOT_MONEY_KEY.test(name));
}

function currencyKey(keys: Key[]): string | null {
  const name = String(keys.at(-1));
  return BY_CURRENCY.has(String(keys.at(-2))) && CURRENCY.test(name) ? name : null;
}

function currencyOf(keys: Key[], { read }: Surroundings): string | null {
  // `presentment_amount` is in `presentment_currency`, whatever the object's own currency is.
  const ownKey = `${String(keys.at(-1)).split("_")[0]}_currency`;
  for (let depth = keys.length; depth > 0; depth--) {
    const holder = keys.slice(0, depth - 1);
    const named = [ownKey, "currency", "source_currency"].map((key) => read([...holder, key]));
    const currency = currencyKey(keys.slice(0, depth)) ?? named.find((value) => value !== undefined);
    if (currency !== undefined)
      return typeof currency === "string" && CURRENCY.test(currency) ? currency : null;
  }
  return null;
}

/** `previous_attributes` holds only what changed, so the rest is read from the object beside it. */
export function payloadSurroundings(
  { payload, currencyDecimals }: Pick<PayloadView, "payload" | "currencyDecimals">,
  zone: string,
): Surroundings {
  function read(keys: Key[]) {
    const value = valueAt(payload, ...keys);
    if (value !== undefined || keys[1] !== "previous_attributes") return value;
    return valueAt(payload, ...keys.with(1, "object"));
  }
  return { read, currencyDecimals, zone };
}

/** The event's object as it was on one side of its changes. */
export function changeSurroundings(
  {
    payload,
    objectPointer,
    changes,
    currencyDecimals,
  }: Pick<EventDetail, "payload" | "objectPointer" | "changes" | "currencyDecimals">,
  side: "before" | "after",
  zone: string,
): Surroundings {
  const object = objectPointer === null ? undefined : valueAt(payload, ...fromPointer(objectPointer));
  const changed = new Map(changes.map((change) => [change.path, change[side]]));
  function read(keys: Key[]) {
    const path = keys.join(".");
    return changed.has(path) ? changed.get(path) : valueAt(object, ...keys);
  }
  return { read, currencyDecimals, zone };
}
