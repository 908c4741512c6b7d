import { compact, uniq } from "es-toolkit";
import { storedGraph } from "@/lib/archive/derive/links";
import type { Database } from "@/lib/db/database";
import { eventKey, type DeskEvent } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { Ancestry, descendantsOf } from "@/lib/model/links/follow";
import { childOf, kindOfName, NAMES, parentOf, readNode } from "@/lib/model/links/link";
import { BARE_ID } from "@/lib/model/search/pasted-text";
import { namePattern, partPattern } from "@/lib/model/text/name-pattern";
import { startsWithAny } from "@/lib/model/text/text-rules";
import { RULES } from "@/lib/providers/registry";
import { foldEmail } from "./erasures";
import { findEventsAbout, findMentions, scanForMentions, type Mention } from "./mentions";

export type Subject = { email: string } | { id: string };

export interface Person {
  ids: Set<string>;
  /** Those that are or were theirs alone, and the one that was asked for. */
  emails: Set<string>;
  named: Mention[];
  /** The keys of the events that are about something of theirs, by the links. */
  linked: Set<string>;
  /** Mentions that are theirs only if they turn out to concern their payments. */
  doubtful: Mention[];
}

const holding = (text: string) => (event: DeskEvent) => stringifyJson(event.payload).includes(text);

/** Null for an id that is not a customer's. Someone of whom we hold nothing is found all the same, with no mentions. */
export async function findPerson(db: Database, subject: Subject): Promise<Person | null> {
  const asked = "email" in subject ? foldEmail(subject.email) : null;
  const ids = new Set(
    "id" in subject ? await customerWithId(db, subject.id) : await customersWithEmail(db, asked ?? ""),
  );
  if (!asked && ids.size === 0) return null;

  const customers = await Promise.all([...ids].map((id) => readCustomer(db, id)));
  const emails = new Set(compact([asked]));
  const shared: string[] = [];
  for (const email of uniq(customers.flatMap((customer) => customer.emails))) {
    if ((await customersWithEmail(db, email)).every((id) => ids.has(id))) emails.add(email);
    else shared.push(email);
  }

  const isOthers = ({ customerId, email }: Mention) =>
    customerId ? !ids.has(customerId) : email !== null && !emails.has(email);
  const hasLongerEmail = ({ email }: Mention) => [...emails].some((own) => email?.includes(own));
  const { withAsked, withEmails, withIds, withShared, withPart } = await scanForMentions(
    db,
    {
      withAsked: namePattern(compact([asked])),
      withEmails: namePattern([...emails]),
      // Two ids can differ by case alone.
      withIds: new RegExp(
        `(?:(?<![A-Za-z\\d])|(?<=\\\\[nrt]|%\\w\\w))(?:${[...ids].join("|") || "(?!)"})(?![A-Za-z\\d])`,
      ),
      withShared: namePattern(shared),
      withPart: partPattern([...emails]),
    },
    [...emails, ...ids, ...shared],
  );
  const linked = await findLinked(db, [...ids], [...emails]);
  const found = [...withEmails, ...withIds, ...linked];
  return {
    ids,
    emails,
    named: [
      ...withAsked,
      ...found.filter((mention) => !isOthers(mention)),
      ...customers.flatMap(({ named }) => named),
    ],
    linked: new Set(linked.filter((mention) => !isOthers(mention)).map(({ row }) => eventKey(row))),
    doubtful: [
      ...found.filter(isOthers),
      ...withShared,
      ...withPart.filter((mention) => !hasLongerEmail(mention)),
    ],
  };
}

async function customerWithId(db: Database, typedId: string): Promise<string[]> {
  const mentions = await findMentions(db, [typedId]);
  const known = uniq(compact(mentions.map(({ customerId }) => customerId)));
  const spellings = known.filter((id) => id.toLowerCase() === typedId.toLowerCase());
  const id = spellings.length === 1 ? spellings[0] : spellings.find((spelling) => spelling === typedId);
  // An id without a prefix can be anything's, so it is taken for a customer's only while no event says otherwise.
  const mayBeCustomer =
    startsWithAny(typedId, RULES.text.customerIdStarts) || (BARE_ID.test(typedId) && mentions.length === 0);
  return compact([id ?? (mayBeCustomer && typedId)]);
}

/** Those whose own email it is or was. A card's or a receipt's counts only for a customer who has none. */
async function customersWithEmail(db: Database, email: string): Promise<string[]> {
  const links = await storedGraph(db).find("parent", [NAMES.email(email)]);
  const named = (await findMentions(db, [email])).map(({ customerId }) => customerId);
  const found: string[] = [];
  for (const id of uniq(compact([...links.map((link) => readNode(childOf(link)).value), ...named])))
    if ((await readCustomer(db, id)).emails.includes(email)) found.push(id);
  return found;
}

async function readCustomer(db: Database, id: string) {
  const mentions = await findMentions(db, [id], holding(id));
  const own = mentions.filter(({ customerId }) => customerId === id);
  const links = await storedGraph(db).find("child", [NAMES.customer(id)]);
  const linked = links
    .filter(({ parent }) => kindOfName(parent) === "email")
    .map((link) => readNode(parentOf(link)).value);
  const stated = uniq([...linked, ...own.flatMap(({ ownEmails }) => ownEmails)]);
  return {
    emails: stated.length > 0 ? stated : uniq(compact(own.map(({ email }) => email))),
    named: mentions.filter(({ customerId }) => (customerId ?? id) === id),
  };
}

/** The events of all that belongs to these customers, or that a guest paid under these emails. They need not name them. */
async function findLinked(db: Database, ids: string[], emails: string[]): Promise<Mention[]> {
  const graph = storedGraph(db);
  const customers = (await graph.find("parent", ids.map(NAMES.customer))).map(parentOf);
  const payments = (await graph.find("parent", emails.map(NAMES.payer))).map(childOf);
  const ancestry = await Ancestry.of(graph, payments);
  const asGuest = payments.filter((payment) => ancestry.customersOf(payment).length === 0);
  return findEventsAbout(db, await descendantsOf(graph, uniq([...customers, ...asGuest])));
}
