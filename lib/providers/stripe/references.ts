import { idAt } from "@/lib/model/events/envelope";
import type { Reference } from "@/lib/model/events/event";
import { isJsonObject, type Json, type JsonObject, textAt } from "@/lib/model/json";
import { isPlainId } from "@/lib/model/text/typed-input";
import { objectUrl, type Dashboard } from "./dashboard-links";
import { titleOf } from "./object-facts";
import { kindOfType, kindsOfId, labelOf, type ObjectKind, prefixOf } from "./object-kinds";

interface Mention {
  type: string;
  /** The object itself, where the payload holds it. */
  object?: JsonObject;
}

/** Rows of an invoice or checkout: there can be thousands, and none has a page or events. */
const ROW_TYPES = new Set(["line_item", "item", "credit_note_line_item"]);
/** Merchants' own names, which can look like ids. */
const NAME_KEYS = new Set(["code", "event_name", "idempotency_key", "identifier", "lookup_key", "nickname"]);
/** What follows the prefix in an id that Stripe made. An enum value has no capital or digit there. */
const GENERATED = /^(?:test_|live_)?(?=[a-z]*[A-Z0-9])[A-Za-z0-9]+$/;

/** Each object that `root` mentions, once: `primary` first, then the nearest to the top. */
export function findReferences(
  root: Json,
  primary: { id: string; type: string } | null,
  dashboard: Dashboard,
): Reference[] {
  const mentions = findMentions(root, primary);
  const emails = emailsOfCustomers(mentions);
  return [...mentions].map(([id, { type, object }]) => ({
    id,
    type,
    label: labelOf(type),
    note: emails.get(id) ?? titleOf(type, object),
    dashboardUrl: objectUrl(id, type, object, dashboard),
  }));
}

function findMentions(root: Json, primary: { id: string; type: string } | null): Map<string, Mention> {
  const mentions = new Map<string, Mention>(primary ? [[primary.id, { type: primary.type }]] : []);
  const queue = [{ key: "", value: root, inMetadata: false }];
  // The loop also visits what it appends.
  for (const { key, value, inMetadata } of queue) {
    if (typeof value === "string") {
      const kind = mentions.has(value) ? undefined : kindOfValue(key, value, inMetadata);
      if (kind) mentions.set(value, { type: kind.type });
    } else if (Array.isArray(value)) {
      for (const item of value) queue.push({ key, value: item, inMetadata });
    } else if (isJsonObject(value)) {
      const [id, type] = [idAt(value, "id"), inMetadata ? null : textAt(value, "object")];
      if (id && type && !ROW_TYPES.has(type)) {
        const known = mentions.get(id);
        // A price also appears as a plan with the same id; the tag that fits the prefix is the better name.
        const betterNamed = id !== primary?.id && known?.type !== type && type === kindsOfId(id)[0]?.type;
        if (!known?.object || betterNamed) mentions.set(id, { type, object: value });
      }
      for (const [name, item] of Object.entries(value)) {
        if (item && !(type && name === "id")) {
          queue.push({ key: name, value: item, inMetadata: inMetadata || name === "metadata" });
        }
      }
    }
  }
  return mentions;
}

function kindOfValue(key: string, value: string, inMetadata: boolean): ObjectKind | undefined {
  if (NAME_KEYS.has(key) || !isPlainId(value)) return undefined;
  const [kind] = kindsOfId(value);
  if (kind && (GENERATED.test(value.slice(`${prefixOf(value)}_`.length)) || keyFits(key, kind))) return kind;
  const named = inMetadata ? undefined : kindOfType(key);
  return named?.customIds ? named : undefined;
}

/** Whether a key such as `latest_invoice`, `tax_rates` or `stripeCustomerId` names this kind. */
function keyFits(key: string, { type, keys = [] }: ObjectKind): boolean {
  const words = `_${key.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase()}`;
  const noun = type.slice(type.lastIndexOf(".") + 1);
  const endings = [noun, ...keys].flatMap((name) => [name, `${name}s`, `${name}_id`, `${name}_ids`]);
  return key === "id" || endings.some((ending) => words.endsWith(`_${ending}`));
}

/** Only fields that hold the customer's own address: a card's billing email may be someone else's. */
function emailsOfCustomers(mentions: Map<string, Mention>): Map<string, string> {
  const emails = new Map<string, string>();
  for (const [id, { type, object }] of mentions) {
    const [owner, email] =
      type === "customer"
        ? [id, textAt(object, "email")]
        : [
            idAt(object, "customer"),
            textAt(object, "customer_email") ?? textAt(object, "customer_details", "email"),
          ];
    if (owner && email && !emails.has(owner)) emails.set(owner, email);
  }
  return emails;
}
