// A person can be erased before we hold the events that say what is theirs: which customer has the email, or which charge
// is that customer's. When such an event comes it is kept out, and the erasure is carried on to what it names.
import { chunk } from "es-toolkit";
import { storedGraph, unpackLinks } from "@/lib/archive/derive/links";
import { TAGS, toTerm } from "@/lib/archive/derive/terms";
import type { EventRecord } from "@/lib/archive/write/record";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeysBetween } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { descendantsOf } from "@/lib/model/links/follow";
import { graphOf, joinGraphs } from "@/lib/model/links/graphs";
import { childOf, kindOfName, parentOf, readNode, type LinkNode } from "@/lib/model/links/link";
import { readErasedMs, recordErasure } from "./erasures";

const NODES_PER_SEARCH = 200;
const ALL = 2 ** 31 - 1;

/** Call inside the `write` that is about to store these, before anything else is written. True if it removed events. */
export async function carryOnErasures(db: Database, tx: Sql, records: EventRecord[]): Promise<boolean> {
  const links = records.flatMap(({ derived, createdMs, row }) =>
    unpackLinks(derived.links).map((link) => ({ ...link, createdMs, isGuests: !row.customer?.id })),
  );
  // A customer's card or receipt can bear someone else's email.
  const owning = links.filter(({ parent, isGuests }) =>
    ["email", "customer", "object", ...(isGuests ? ["payer"] : [])].includes(kindOfName(parent)),
  );
  const nameOf = (node: LinkNode) => readNode(node).value;
  const erasedMs = await readErasedMs(
    db,
    tx,
    owning.flatMap((link) => [childOf(link), parentOf(link)].map(nameOf)),
  );
  const graph = joinGraphs(storedGraph(db), graphOf(links));
  const done = new Set<LinkNode>();
  let removed = 0;
  for (const link of owning) {
    const [child, ms] = [childOf(link), erasedMs(nameOf(parentOf(link)))];
    if (link.createdMs > ms || erasedMs(nameOf(child)) >= ms || done.has(child)) continue;
    const nodes = await descendantsOf(graph, [child]);
    for (const node of nodes) done.add(node);
    await recordErasure(db, tx, [...nodes].map(nameOf), ms);
    removed += await removeEvents(db, tx, await sortKeysAbout(db, nodes, ms + 1));
  }
  return removed > 0;
}

/** Of the stored events that are about one of these, from before a time. */
export async function sortKeysAbout(
  db: Database,
  nodes: Iterable<LinkNode>,
  toMs: number | null = null,
): Promise<bigint[]> {
  const found: bigint[][] = [];
  for (const some of chunk([...nodes], NODES_PER_SEARCH)) {
    const clauses = [some.map((node) => [toTerm(TAGS.node(node))])];
    found.push(await db.newestWithTerms({ clauses, without: null }, sortKeysBetween(null, toMs), ALL));
  }
  return found.flat();
}
