import { uniq, uniqBy } from "es-toolkit";
import { readKinds } from "@/lib/archive/derive/kinds";
import { storedGraph } from "@/lib/archive/derive/links";
import { TAGS, toTerm } from "@/lib/archive/derive/terms";
import { loadOwnRows } from "@/lib/archive/read/load";
import type { IndexTerm } from "@/lib/db/database";
import { modeOf, type Customer, type EventRow } from "@/lib/model/events/event";
import { Ancestry } from "@/lib/model/links/follow";
import { childOf, NAMES, parentOf, readNode, readScope, scopeOf } from "@/lib/model/links/link";
import { customerOf, withCustomers } from "@/lib/model/links/row-customers";
import { objectPath } from "@/lib/model/pages/paths";
import { nameTerm, wordsOfName } from "@/lib/model/search/quoted-terms";
import { toWords, withoutAccents } from "@/lib/model/search/search-words";
import { isNearSpelling, oneSlipFrom } from "@/lib/model/suggestions/near-spellings";
import type { Suggestion } from "@/lib/model/suggestions/suggestion";
import { foldName } from "@/lib/model/text/typed-input";
import type { Lookup } from "./lookup";

const ROWS_READ = 120;
const MOST_NAMES = 6;
/** One more than are shown, so that the list can say that there are more. */
const MOST_PEOPLE = 9;
const MOST_NAME_WORDS = 4;
const EVENTS_PER_PERSON = 10;
const EMAIL_NAMES = [NAMES.email, NAMES.payer];

type Person = Customer & { scope: string };

const keyOf = ({ scope, id, email }: Person) => `${scope} ${id ?? foldName(email ?? "")}`;

/** The people who have an email, or words in their name, that start so. */
export async function peopleStarting(lookup: Lookup, text: string): Promise<Suggestion[]> {
  const words = typedNameWords(text);
  const [rows, ...emails] = await Promise.all([
    rowsNamed(lookup, words),
    ...EMAIL_NAMES.map((name) => lookup.namesStarting(name(text), MOST_NAMES)),
  ]);
  return suggestPeople(lookup, rows, emails.flat());
}

/** The people whose name or email is a slip or two away. Two slips are found only where the start is right. */
export async function peopleSpelledLike(lookup: Lookup, text: string): Promise<Suggestion[]> {
  if (text.includes("@")) return suggestPeople(lookup, [], await emailsSpelledLike(lookup, foldName(text)));
  const words = typedNameWords(text);
  const starts = words.map((word) => word.slice(0, 3));
  const found = await Promise.all([rowsNamed(lookup, words, oneSlipFrom), rowsNamed(lookup, starts)]);
  const isNear = ({ customer }: EventRow) => {
    const own = wordsOfName(customer?.name ?? "");
    return words.every((word) => own.some((other) => other.startsWith(word) || isNearSpelling(word, other)));
  };
  return suggestPeople(lookup, found.flat().filter(isNear), []);
}

function typedNameWords(text: string): string[] {
  const words = toWords(text).map(withoutAccents);
  return words.length > MOST_NAME_WORDS || /[@_]/.test(text) ? [] : words;
}

async function rowsNamed(
  lookup: Lookup,
  words: string[],
  othersFor: (word: string) => string[] = () => [],
): Promise<EventRow[]> {
  if (words.length === 0) return [];
  const lists = words.map((word) => [
    toTerm(nameTerm(word), true),
    ...othersFor(word).map((other) => toTerm(nameTerm(other))),
  ]);
  const loaded = await loadOwnRows(lookup.db, await lookup.newestWith(lists, ROWS_READ));
  // Most rows repeat a person, and following links is the costly part.
  const personOf = (row: EventRow) =>
    `${scopeOf(row)} ${row.customer?.id ?? row.customer?.email ?? row.object?.id} ${row.customer?.name}`;
  return withCustomers(
    storedGraph(lookup.db),
    uniqBy(
      loaded.map(({ row }) => row),
      personOf,
    ),
  );
}

async function emailsSpelledLike(lookup: Lookup, email: string): Promise<string[]> {
  const [mailbox = ""] = email.split("@");
  const starts = [`${mailbox}@`, mailbox.slice(0, Math.max(3, mailbox.length / 2))];
  const names = await Promise.all(
    EMAIL_NAMES.flatMap((name) => [
      lookup.namesAmong(oneSlipFrom(email).map(name)),
      ...starts.map((start) => lookup.namesStarting(name(start), 2 * MOST_NAMES)),
    ]),
  );
  const isNear = (name: string) => isNearSpelling(email, name.slice(name.indexOf(":") + 1));
  return uniq(names.flat()).filter(isNear).slice(0, MOST_NAMES);
}

async function suggestPeople(lookup: Lookup, rows: EventRow[], emailNames: string[]): Promise<Suggestion[]> {
  const inRows = rows.flatMap((row) => (row.customer ? { ...row.customer, scope: scopeOf(row) } : []));
  // One busy customer can fill all the rows that were read, so the links give their namesakes.
  const called = uniq(inRows.flatMap(({ name }) => (name ? NAMES.called(name) : []))).slice(0, MOST_NAMES);
  const hasEnough = uniqBy(inRows, keyOf).filter(({ id }) => id).length >= MOST_PEOPLE;
  const linked = hasEnough ? [] : await peopleLinkedTo(lookup, [...emailNames, ...called]);
  const people = uniqBy(
    [...inRows, ...linked].filter(({ id, email }) => id ?? email),
    keyOf,
  );
  // Guest payments are in the timeline of a customer's email, and a second line for them would look like a namesake.
  const isCustomersEmail = ({ scope, email }: Person) =>
    people.some((other) => other.id && other.scope === scope && other.email === email);
  const distinct = people.filter((person) => person.id ?? !isCustomersEmail(person)).slice(0, MOST_PEOPLE);
  const lastSeen = await lastSeenOf(lookup, distinct);
  const found = distinct.flatMap((person, index) => {
    const sharesEmail = distinct.some((other) => other !== person && other.email === person.email);
    // Nothing for a person who has no event within the retention.
    return lastSeen[index] ? toSuggestion(person, lastSeen[index], sharesEmail) : [];
  });
  return found.sort((a, b) => b.lastSeen.localeCompare(a.lastSeen));
}

async function peopleLinkedTo(lookup: Lookup, names: string[]): Promise<Person[]> {
  const links = await lookup.linksTo(names);
  const ancestry = await Ancestry.of(storedGraph(lookup.db), links.map(childOf));
  return links.map((link) => {
    const { scope, kind, value } = readNode(parentOf(link));
    const customer = customerOf(ancestry, childOf(link));
    if (kind === "called") return { ...customer, name: value, scope };
    // A card or a receipt can bear the email of someone other than its customer.
    const isOwn = kind === "email" || customer.email === value;
    return { ...(isOwn ? customer : { id: null, name: null }), email: value, scope };
  });
}

/** The time of each person's newest event. It is nearly always the newest that names them, whatever the account. */
async function lastSeenOf(lookup: Lookup, people: Person[]): Promise<(string | undefined)[]> {
  const newest = await Promise.all(people.map((person) => newestNaming(lookup, person, [], 1)));
  const loaded = await loadOwnRows(lookup.db, newest.flat());
  return Promise.all(
    people.map(async (person, index) => {
      const { row } = loaded.find(({ sortKey }) => sortKey === newest[index]?.[0]) ?? {};
      return row && scopeOf(row) !== person.scope ? lastSeenInScope(lookup, person) : row?.created;
    }),
  );
}

async function lastSeenInScope(lookup: Lookup, person: Person): Promise<string | undefined> {
  const { account, context, livemode } = readScope(person.scope);
  const kinds = (await readKinds(lookup.db.read))
    .filter((kind) => kind.account === account && kind.mode === (modeOf(livemode) ?? ""))
    .map(({ id }) => toTerm(TAGS.kind(id)));
  if (kinds.length === 0) return undefined;
  const tags = context ? [kinds, [toTerm(TAGS.context(context))]] : [kinds];
  const loaded = await loadOwnRows(lookup.db, await newestNaming(lookup, person, tags, EVENTS_PER_PERSON));
  return loaded.find(({ row }) => scopeOf(row) === person.scope)?.row.created;
}

async function newestNaming(lookup: Lookup, { id, email }: Person, tags: IndexTerm[][], limit: number) {
  const words = toWords(id ?? email ?? "").map((word) => [toTerm(word)]);
  return words.length > 0 ? lookup.newestWith([...words, ...tags], limit, { isRare: true }) : [];
}

/** An email's timeline shows most, if the email is this person's alone. */
function toSuggestion({ scope, ...customer }: Person, lastSeen: string, sharesEmail: boolean): Suggestion {
  const { id, email, name } = customer;
  const { account, context, livemode } = readScope(scope);
  const subject = id && (sharesEmail || !email) ? { id, type: "customer" } : { id: foldName(email ?? "") };
  return {
    kind: "person",
    title: name ?? email ?? subject.id,
    path: objectPath({ ...subject, account, context }),
    customer,
    amount: null,
    account,
    context,
    mode: modeOf(livemode),
    lastSeen,
  };
}
