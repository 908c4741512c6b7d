import { setTimeout as sleep } from "node:timers/promises";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { startsWithAny } from "@/lib/model/text/text-rules";
import { RULES } from "@/lib/providers/registry";
import { foldEmail, recordErasure } from "./erasures";
import { findMentions, type Mention } from "./mentions";

const BATCH_SIZE = 300;
const GAP_MS = 5;

export type Subject = { email: string } | { id: string };

export interface Erasure {
  customerIds: string[];
  emails: string[];
  /** The customer's own charges, subscriptions and so on. */
  objectIds: string[];
  /** Those that lead to others come last, so that an erasure that was interrupted can find the rest. */
  events: EventRow[];
  /** Events that mention the customer or their email, but may be someone else's. */
  kept: number;
}

interface Person {
  ids: Set<string>;
  emails: Set<string>;
  named: Mention[];
  /** Mentions that are theirs only if they turn out to concern their payments. */
  doubtful: Mention[];
}

const distinct = (values: (string | null | undefined)[]) => [
  ...new Set(values.flatMap((value) => value ?? [])),
];
const holding = (text: string) => (event: DeskEvent) => stringifyJson(event.payload).includes(text);

/** What erasing would remove. It has no events if no customer has this id or email. */
export async function planErasure(db: Database, subject: Subject): Promise<Erasure> {
  const person =
    "email" in subject ? await byEmail(db, foldEmail(subject.email)) : await byId(db, subject.id);
  const { ids, emails, named, doubtful } = person;
  const isOwn = ({ customerId, email }: Mention) =>
    customerId ? ids.has(customerId) : emails.has(email ?? "");

  const taken = new Map(named.map((mention) => [mention.row.id, mention]));
  const objectIds = new Set<string>();
  const eventIds = new Set<string>();
  const concernsThem = ({ row, payments }: Mention) =>
    [row.object?.id ?? "", ...payments].some((id) => objectIds.has(id));
  const isTwin = ({ row, repeats }: Mention) => eventIds.has(repeats ?? row.id);

  // Only the customer's own events lead further: a meter report names them too, but its meter is everyone's.
  for (let leads = named; leads.length > 0;) {
    const own = leads.filter((lead) => isOwn(lead) || concernsThem(lead));
    const next = [
      ...addNew(
        objectIds,
        own.flatMap(({ row, payments }) => [row.object?.id, ...payments]),
      ),
      ...addNew(
        eventIds,
        leads.map(({ row, repeats }) => repeats ?? row.id),
      ),
    ];
    leads = (await findMentions(db, next, ({ row }) => !taken.has(row.id))).filter(
      (found) => (!found.customerId || isOwn(found)) && (concernsThem(found) || isTwin(found)),
    );
    for (const lead of leads) taken.set(lead.row.id, lead);
  }

  const stage = ({ row, ownEmails }: Mention) =>
    Number(ownEmails.length > 0 || ids.has(row.object?.id ?? ""));
  return {
    customerIds: [...ids],
    emails: [...emails],
    objectIds: [...objectIds],
    events: [...taken.values()]
      .reverse()
      .sort((a, b) => stage(a) - stage(b))
      .map(({ row }) => row),
    kept: distinct(doubtful.map(({ row }) => row.id)).filter((id) => !taken.has(id)).length,
  };
}

/** Removes the events for good. Resolves to how many there were. */
export async function erase(
  db: Database,
  { customerIds, emails, objectIds, events }: Erasure,
): Promise<number> {
  const eventIds = events.map(({ id }) => id);
  await db.write((tx) => recordErasure(db, tx, [...customerIds, ...emails, ...objectIds, ...eventIds]));
  let removed = 0;
  for (let start = 0; start < eventIds.length; start += BATCH_SIZE) {
    removed += await db.write(async (tx) => {
      const stored = await tx
        .selectFrom("events")
        .select(sortKeyText())
        .where("id", "in", db.texts(eventIds.slice(start, start + BATCH_SIZE)))
        .execute();
      return removeEvents(db, tx, toSortKeys(stored));
    });
    await sleep(GAP_MS);
  }
  await db.scrub();
  return removed;
}

async function byEmail(db: Database, email: string): Promise<Person> {
  const withEmail = await mentionsOfEmail(db, email);
  const customers = [];
  for (const id of distinct(withEmail.map(({ customerId }) => customerId))) {
    const customer = await readCustomer(db, id);
    if (customer.emails.includes(email)) customers.push(customer);
  }
  return {
    ids: new Set(customers.map(({ id }) => id)),
    emails: new Set([email]),
    named: [...withEmail, ...customers.flatMap(({ named }) => named)],
    doubtful: customers.flatMap(({ others }) => others),
  };
}

async function byId(db: Database, typedId: string): Promise<Person> {
  const known = distinct((await findMentions(db, [typedId])).map(({ customerId }) => customerId));
  const spellings = known.filter((id) => id.toLowerCase() === typedId.toLowerCase());
  const id = spellings.length === 1 ? spellings[0] : spellings.find((spelling) => spelling === typedId);
  // A meter error report can name a customer of whom we hold nothing else.
  if (!id && !startsWithAny(typedId, RULES.text.customerIdStarts))
    return { ids: new Set(), emails: new Set(), named: [], doubtful: [] };

  const customer = await readCustomer(db, id ?? typedId);
  const { named, others: doubtful } = customer;
  const emails = new Set<string>();
  for (const email of customer.emails) {
    const withEmail = await mentionsOfEmail(db, email);
    const shared = withEmail.some(
      (other) =>
        other.customerId &&
        other.customerId !== customer.id &&
        [other.email, ...other.ownEmails].includes(email),
    );
    if (!shared) emails.add(email);
    for (const mention of withEmail) {
      (!shared && !mention.customerId && mention.email === email ? named : doubtful).push(mention);
    }
  }
  return { ids: new Set([customer.id]), emails, named, doubtful };
}

async function readCustomer(db: Database, id: string) {
  const mentions = await findMentions(db, [id], holding(id));
  const own = mentions.filter(({ customerId }) => customerId === id);
  const stated = distinct(own.flatMap(({ ownEmails }) => ownEmails));
  return {
    id,
    emails: stated.length > 0 ? stated : distinct(own.map(({ email }) => email)),
    named: mentions.filter(({ customerId }) => (customerId ?? id) === id),
    others: mentions.filter(({ customerId }) => (customerId ?? id) !== id),
  };
}

// The index splits a few unusual addresses into words, which could also occur apart.
function mentionsOfEmail(db: Database, email: string): Promise<Mention[]> {
  return findMentions(db, [email], ({ payload }) => foldEmail(stringifyJson(payload)).includes(email));
}

/** Adds these to the set, and gives those that it lacked. */
function addNew(set: Set<string>, values: (string | undefined)[]): string[] {
  const fresh = distinct(values).filter((value) => !set.has(value));
  for (const value of fresh) set.add(value);
  return fresh;
}
