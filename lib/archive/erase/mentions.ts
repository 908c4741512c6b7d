import { chunk, mapValues } from "es-toolkit";
import { toTerm } from "@/lib/archive/derive/terms";
import { loadEvents } from "@/lib/archive/read/load";
import type { Database } from "@/lib/db/database";
import { sortKeysBetween, sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import type { LinkNode } from "@/lib/model/links/link";
import { toWords } from "@/lib/model/search/search-words";
import { normalizeText } from "@/lib/model/text/typed-input";
import { formatOf } from "@/lib/providers/registry";
import { foldEmail } from "./erasures";
import { sortKeysAbout } from "./late-erasure";

const NAMES_PER_SEARCH = 200;
const PAGE_SIZE = 500;

/** Whom and what a stored event is about, without its payload. Emails are folded. */
export interface Mention {
  row: EventRow;
  repeats: string | null;
  customerId: string | null;
  /** Any email that stands for the customer in the row. A card's or a receipt's may be someone else's. */
  email: string | null;
  /** What the event gives as the customer's own email, now or before it. */
  ownEmails: string[];
  payments: string[];
}

/** Every stored event that has one of these ids or emails, ignoring case, and that `wanted` accepts. */
export async function findMentions(
  db: Database,
  names: string[],
  wanted: (event: DeskEvent) => boolean = () => true,
): Promise<Mention[]> {
  const mentions = new Map<bigint, Mention>();
  const choices = names
    .map((name) => toWords(name).map((word) => toTerm(word)))
    .filter((terms) => terms.length);
  for (let start = 0; start < choices.length; start += NAMES_PER_SEARCH) {
    const query = { clauses: [choices.slice(start, start + NAMES_PER_SEARCH)], without: null };
    const { from, to: end } = sortKeysBetween(null, null);
    for (let to: bigint | undefined = end; to !== undefined;) {
      const sortKeys: bigint[] = await db.newestWithTerms(query, { from, to }, PAGE_SIZE);
      for (const { sortKey, item } of await loadEvents(db, sortKeys)) {
        if (wanted(item)) mentions.set(sortKey, toMention(item));
      }
      to = sortKeys[PAGE_SIZE - 1];
    }
  }
  return [...mentions.values()];
}

/**
 * The stored events that each pattern occurs in, even where the word index does not look. It reads every payload once.
 * `names` are all that the patterns find.
 */
export async function scanForMentions<Name extends string>(
  db: Database,
  patterns: Record<Name, RegExp>,
  names: string[],
) {
  // Whatever else a link escapes, it leaves this much as it is. Looking for it first is many times quicker.
  const stems = new RegExp(names.map((name) => name.split(/\W/, 1)[0]).join("|"), "i");
  const mentions = mapValues(patterns, (): Mention[] => []);
  for (let after: bigint | undefined = -1n; after !== undefined;) {
    const rows: { text: string; payload: string }[] = await db.read
      .selectFrom("payloads")
      .select(["payload", sortKeyText()])
      .where("sort_key", ">", after)
      .orderBy("sort_key")
      .limit(PAGE_SIZE)
      .execute();
    const likely = rows
      .map(({ text, payload }) => ({ text, payload: normalizeText(payload) }))
      .filter(({ payload }) => stems.test(payload));
    for (const name in patterns) {
      const found = likely.filter(({ payload }) => payload.search(patterns[name]) >= 0);
      mentions[name].push(...(await loadEvents(db, toSortKeys(found))).map(({ item }) => toMention(item)));
    }
    after = toSortKeys(rows).at(-1);
  }
  return mentions;
}

/** Every stored event that is about one of these. */
export async function findEventsAbout(db: Database, nodes: Iterable<LinkNode>): Promise<Mention[]> {
  const mentions: Mention[] = [];
  for (const sortKeys of chunk(await sortKeysAbout(db, nodes), PAGE_SIZE))
    mentions.push(...(await loadEvents(db, sortKeys)).map(({ item }) => toMention(item)));
  return mentions;
}

function toMention(event: DeskEvent): Mention {
  const { row, repeats } = event;
  const customerId = row.customer?.id ?? null;
  const format = formatOf(row.source);
  const facts = format.factsOf(event, { account: row.account, mode: null, context: row.context });
  const ownChanges = row.object?.id === customerId ? facts.changes : [];
  const stated = [
    facts.references.find(({ id }) => id === customerId)?.note,
    ...ownChanges.flatMap(({ path, before, after }) => (path === "email" ? [before, after] : [])),
  ];
  return {
    row,
    repeats,
    customerId,
    email: row.customer?.email ? foldEmail(row.customer.email) : null,
    ownEmails: stated.flatMap((text) =>
      typeof text === "string" && text.includes("@") ? foldEmail(text) : [],
    ),
    payments: format.linksOf(event).payments,
  };
}
