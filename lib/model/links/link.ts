// Staff ask about a person and their money, while a payload names only its neighbours. Each event therefore gives links
// from a child to the parent that it belongs to, and a question is answered by following them:
//
//   refund → charge → payment intent → invoice → subscription → customer → email
//
// Nothing links to what people share, such as a price or a meter, so following links never joins two people.
import { modeOf, type EventRow } from "@/lib/model/events/event";
import { foldName } from "@/lib/model/text/typed-input";

export interface Link {
  /** An object's id, or a name from `NAMES`. */
  child: string;
  parent: string;
  /** A `part` has no story apart from its parent, as a refund of its charge. A payment `pays` an invoice. */
  kind: "part" | "pays" | "of";
  /** For what can change, such as an email: when it was last known to hold. Else 0. */
  statedMs: number;
}

/** An id or a number means something only within one account, connected account and mode: its scope. */
export interface ScopedLink extends Link {
  scope: string;
}

/** A name within its scope. */
export type LinkNode = `${string}|${string}`;

/** Wherever links are kept. */
export interface LinkGraph {
  /** The links, in any scope, that have one of these names at that end. */
  find(end: "child" | "parent", names: string[]): Promise<ScopedLink[]>;
}

const LONGEST_NAME = 255;
const storable = (text: string) => text.slice(0, LONGEST_NAME).replace(/[\0\p{Surrogate}]/gu, "");

/** What is linked to besides objects. No id has a colon. */
export const NAMES = {
  customer: (id: string) => `customer:${id}`,
  /** A customer's own email, now or earlier. */
  email: (email: string) => `email:${storable(foldName(email))}`,
  /** An email that a payment gives for whoever paid. */
  payer: (email: string) => `payer:${storable(foldName(email))}`,
  /** What a customer or a payer is called. It is never followed, since namesakes share it. */
  called: (name: string) => `called:${storable(name)}`,
  order: (order: string) => `order:${storable(foldName(order))}`,
  /** A number that people quote for one object, such as an invoice's. */
  number: (number: string) => `number:${storable(foldName(number))}`,
};

export type NameKind = keyof typeof NAMES | "object";

export function toNode(scope: string, name: string): LinkNode {
  return `${scope}|${name}`;
}

export function readNode(node: LinkNode): { scope: string; name: string; kind: NameKind; value: string } {
  const bar = node.indexOf("|");
  const name = node.slice(bar + 1);
  return {
    scope: node.slice(0, bar),
    name,
    kind: kindOfName(node),
    value: name.slice(name.indexOf(":") + 1),
  };
}

/** Of a name, with or without its scope. */
export function kindOfName(name: string): NameKind {
  const colon = name.indexOf(":");
  return colon < 0 ? "object" : (name.slice(name.lastIndexOf("|", colon) + 1, colon) as NameKind);
}

export const childOf = ({ scope, child }: ScopedLink) => toNode(scope, child);
export const parentOf = ({ scope, parent }: ScopedLink) => toNode(scope, parent);

export type Scope = Pick<EventRow, "account" | "context" | "livemode">;

export function scopeOf({ account, context, livemode }: Scope): string {
  return `${account} ${modeOf(livemode) ?? ""} ${ownerOf(context ?? "")}`;
}

export function readScope(scope: string): Scope {
  const [account = "", mode, context] = scope.split(" ");
  return { account, context: context || null, livemode: mode ? mode === "live" : null };
}

/** A context is a path of accounts, which can be spelled from any of them. The last one owns the event. */
export function ownerOf(context: string): string {
  return storable(context.slice(context.lastIndexOf("/") + 1).replace(/\W/g, ""));
}

/** What an event is about: its object or, as for an upcoming invoice that has no id yet, its customer. */
export function nodeOf(row: EventRow): LinkNode | null {
  const name = row.object?.id ?? (row.customer?.id && NAMES.customer(row.customer.id));
  return name ? toNode(scopeOf(row), name) : null;
}

/** One link, or none if an end is missing. For a parent that is no object, give one of `NAMES` in place of the kind. */
export function link(
  child: string | null | undefined,
  kind: Link["kind"] | ((value: string) => string),
  parent: string | null | undefined,
  statedMs = 0,
): Link[] {
  if (!child || !parent) return [];
  if (typeof kind === "function") return [{ child, kind: "of", parent: kind(parent), statedMs }];
  return child === parent ? [] : [{ child, kind, parent, statedMs }];
}
