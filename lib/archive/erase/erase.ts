import { setTimeout as sleep } from "node:timers/promises";
import { compact, uniq, uniqBy } from "es-toolkit";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import { eventKey, type EventRow } from "@/lib/model/events/event";
import { recordErasure } from "./erasures";
import { findPerson, type Subject } from "./find-person";
import { findMentions, type Mention } from "./mentions";

const BATCH_SIZE = 300;
const GAP_MS = 5;

export interface Erasure {
  customerIds: string[];
  emails: string[];
  /** What the customer was called. */
  names: string[];
  /** The customer's own charges, subscriptions and so on. */
  objectIds: string[];
  /** Those that lead to others come last, so that an erasure that was interrupted can find the rest. */
  events: EventRow[];
  /** Events that mention the customer or their email, but may be someone else's. */
  kept: EventRow[];
}

/** What erasing would remove. Null for an id that is not a customer's. */
export async function planErasure(db: Database, subject: Subject): Promise<Erasure | null> {
  const person = await findPerson(db, subject);
  if (!person) return null;
  const { ids, emails, named, linked, doubtful } = person;
  const isOwn = ({ row, customerId, email }: Mention) =>
    customerId ? ids.has(customerId) : emails.has(email ?? "") || linked.has(eventKey(row));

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
    names: uniq(compact(named.filter(isOwn).map(({ row }) => row.customer?.name))),
    objectIds: [...objectIds],
    events: [...taken.values()]
      .reverse()
      .sort((a, b) => stage(a) - stage(b))
      .map(({ row }) => row),
    kept: uniqBy(
      doubtful.map(({ row }) => row),
      eventKey,
    ).filter(({ id }) => !taken.has(id)),
  };
}

/** Removes the events for good. Resolves to how many there were. The caller then scrubs the database. */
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
  return removed;
}

/** Adds these to the set, and gives those that it lacked. */
function addNew(set: Set<string>, values: (string | undefined)[]): string[] {
  const fresh = uniq(compact(values)).filter((value) => !set.has(value));
  for (const value of fresh) set.add(value);
  return fresh;
}
