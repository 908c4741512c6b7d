import { toTerm } from "@/lib/archive/derive/terms";
import { loadEvents } from "@/lib/archive/read/load";
import type { Database } from "@/lib/db/database";
import { sortKeysBetween } from "@/lib/db/sort-key";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { toWords } from "@/lib/model/search/search-words";
import { formatOf } from "@/lib/providers/registry";
import { foldEmail } from "./erasures";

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
