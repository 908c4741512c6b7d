import { readCopies, reread } from "@/lib/archive/derive/from-stored";
import { wasErased, withoutErased } from "@/lib/archive/erase/erasures";
import { toRecord, type EventRecord } from "@/lib/archive/write/record";
import { removeEvents } from "@/lib/archive/write/remove";
import { eraseNames } from "@/lib/cli/archive/erase-names";
import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql, Tables } from "@/lib/db/tables";

const BATCH_SIZE = 300;
/** What could be an id or an email within a text. */
const NAME = /[\p{L}\p{N}_](?:[\p{L}\p{N}_.+'@-]*[\p{L}\p{N}_])?/gu;

type Erasure = Tables["erasures"];
type HoldsEvent = (id: string, account: string) => boolean;

/**
 * Does in a restored database the erasures that it lacks. Only hashes say whom they were of, so every event and name in
 * it is tried against them. `stillHeld` tells the events that those erasures spared as someone else's.
 */
export async function repeatErasures(db: Database, erasures: Erasure[], stillHeld: HoldsEvent) {
  const own = await db.read.selectFrom("erasures").selectAll().execute();
  const ownMs = new Map(own.map(({ hash, erased_ms }) => [hash, erased_ms]));
  const later = erasures.filter(({ hash, erased_ms }) => erased_ms > (ownMs.get(hash) ?? -1));
  if (later.length === 0) return null;

  // For now the table holds the later ones alone. What the backup kept after its own erasures is meant to be there.
  await db.writer.deleteFrom("erasures").execute();
  await addErasures(db, later);
  const { events, rows } = await removeErasedEvents(db, stillHeld);
  const names = await findErasedNames(db, rows);
  const theirs = rows.filter(({ customer }) => names.includes(customer?.id ?? customer?.email ?? ""));
  const { views } = await eraseNames(
    db,
    names,
    theirs.flatMap(({ customer }) => customer?.name ?? []),
  );
  await addErasures(db, own);
  if (!(await db.scrub())) throw new Error("the erased events could not be cleared from the file");
  return { events, views };
}

function addErasures(db: Database, erasures: Erasure[]): Promise<void> {
  const rows = erasures.map(({ hash, erased_ms }) => [hash, erased_ms]);
  return db.write((tx) =>
    db.insert(tx, {
      table: "erasures",
      columns: ["hash", "erased_ms"],
      rows,
      suffix: "on conflict do nothing",
    }),
  );
}

async function removeErasedEvents(db: Database, stillHeld: HoldsEvent) {
  const removed = { events: 0, rows: [] as EventRecord["row"][] };
  for (let after: bigint | undefined = -1n; after !== undefined;) {
    const batch = await readBatch(db.read, after);
    after = toSortKeys(batch).at(-1);
    const gone = batch.filter(({ id, account }) => !stillHeld(id, account));
    const records = (await readCopies(db, db.read, toSortKeys(gone)))
      .flatMap((copy) => {
        const event = reread(copy)?.event;
        return event ? { sortKey: copy.sortKey, event } : [];
      })
      .map(({ sortKey, event }) => ({
        sortKey,
        ...toRecord(event, false),
      }));
    const admitted = new Set(await withoutErased(db, db.read, records));
    const erased = records.filter((record) => !admitted.has(record));
    const sortKeys = new Set(erased.map(({ sortKey }) => sortKey));
    // This also finds an event whose payload this release cannot read.
    for (const { id, text } of gone) if (await wasErased(db, id)) sortKeys.add(BigInt(text));
    if (sortKeys.size > 0) removed.events += await db.write((tx) => removeEvents(db, tx, [...sortKeys]));
    removed.rows.push(...erased.map(({ row }) => row));
  }
  return removed;
}

function readBatch(db: Sql, after: bigint) {
  return db
    .selectFrom("events")
    .select(["id", "account", sortKeyText()])
    .where("sort_key", ">", after)
    .orderBy("sort_key")
    .limit(BATCH_SIZE)
    .execute();
}

/** The erased customers' ids and emails. The backup may name a customer of whom it holds no event. */
async function findErasedNames(db: Database, removed: EventRecord["row"][]): Promise<string[]> {
  const audit = await db.read.selectFrom("audit").select("subject").distinct().execute();
  const views = await db.read.selectFrom("saved_views").select(["name", "query"]).execute();
  const notes = await db.read.selectFrom("problem_activity").select("text").execute();
  const alerts = await db.read.selectFrom("alerts").select("message as text").execute();
  const texts = [
    ...[...notes, ...alerts].flatMap(({ text }) => text ?? []),
    ...audit.map(({ subject }) => subject),
    ...views.flatMap(({ name, query }) => [name, ...new URLSearchParams(query).values()]),
  ];
  // The ids of events and payments are among the hashes too, but an erasure leaves those in the audit log.
  const others = new Set(removed.flatMap(({ id, object }) => [id, object?.id]));
  const candidates = new Set([
    ...removed.flatMap(({ customer }) => [customer?.id ?? [], customer?.email ?? []].flat()),
    ...texts.flatMap((text) => text.match(NAME) ?? []).filter((name) => !others.has(name)),
  ]);
  const names = [];
  for (const name of candidates) if (await wasErased(db, name)) names.push(name);
  return names;
}
