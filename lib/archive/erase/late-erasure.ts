// An email can be erased before we hold the event that says which customer has it. When that event comes, it is kept out,
// and the erasure is carried on to the customer and to what was stored of them meanwhile.
import { chunk, uniq } from "es-toolkit";
import { storedGraph, unpackLinks } from "@/lib/archive/derive/links";
import { TAGS, toTerm } from "@/lib/archive/derive/terms";
import type { EventRecord } from "@/lib/archive/write/record";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeysBetween } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { descendantsOf } from "@/lib/model/links/follow";
import { graphOf, joinGraphs } from "@/lib/model/links/graphs";
import { childOf, kindOfName, readNode, type LinkNode } from "@/lib/model/links/link";
import { readErasedMs, recordErasure } from "./erasures";

const NODES_PER_SEARCH = 200;
const ALL = 2 ** 31 - 1;

/** Call inside the `write` that is about to store these, before anything else is written. True if it removed events. */
export async function carryOnErasures(db: Database, tx: Sql, records: EventRecord[]): Promise<boolean> {
  const links = records.flatMap(({ derived }) => unpackLinks(derived.links));
  const stating = records.flatMap(({ derived, createdMs }) =>
    unpackLinks(derived.links).flatMap((link) =>
      kindOfName(link.parent) === "email"
        ? { customer: childOf(link), email: link.parent.slice("email:".length), createdMs }
        : [],
    ),
  );
  const erasedMs = await readErasedMs(
    db,
    tx,
    stating.flatMap(({ customer, email }) => [readNode(customer).value, email]),
  );
  const graph = joinGraphs(storedGraph(db), graphOf(links));
  const done = new Set<LinkNode>();
  let removed = 0;
  for (const { customer, email, createdMs } of stating) {
    const ms = erasedMs(email);
    if (createdMs > ms || erasedMs(readNode(customer).value) >= ms || done.has(customer)) continue;
    done.add(customer);
    const nodes = await descendantsOf(graph, [customer]);
    await recordErasure(db, tx, uniq([...nodes].map((node) => readNode(node).value)), ms);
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
