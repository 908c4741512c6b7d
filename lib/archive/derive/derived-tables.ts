import { isEqual, partition } from "es-toolkit";
import type { Database, Rows } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { Derived } from "./derive";
import { dropUnusedValues, fieldCountRows } from "./field-counts";
import { numberKinds, readKinds, selectKinds, type Kind } from "./kinds";
import { dropUnusedLinks, linkRows } from "./links";
import { eventCountRows, recountMeterErrors } from "./rollups";
import { TAGS } from "./terms";

interface Entry {
  sortKey: bigint;
  derived: Derived;
}

const oldestFirst = (a: { sortKey: bigint }, b: { sortKey: bigint }) => (a.sortKey < b.sortKey ? -1 : 1);

/**
 * Puts events into every derived table, index and count, inside the caller's `write`. To save round trips, the caller
 * can give other rows that go in with them, and what `selectKinds` found.
 */
export async function addDerived(
  db: Database,
  tx: Sql,
  entries: Entry[],
  { stored = [], knownKinds }: { stored?: Rows[]; knownKinds?: Kind[] } = {},
): Promise<void> {
  if (entries.length === 0) return;
  const own = entries.map(({ derived }) => derived.kind);
  const kinds = await numberKinds(tx, own, knownKinds ?? (await selectKinds(db, own).execute(tx)).rows);
  const events = entries
    .map(({ sortKey, derived }, index) => ({ ...derived, sortKey, kind: kinds[index] ?? 0 }))
    .sort(oldestFirst);
  const reports = events.filter((event) => event.meterErrors.length > 0);

  await db.insert(
    tx,
    ...stored,
    {
      table: "event_rows",
      columns: ["sort_key", "kind", "failed", "repeats", "row_json", "links", "fields", "object_key"],
      rows: events.map((e) => [
        e.sortKey,
        e.kind,
        e.failed,
        e.repeats,
        e.rowJson,
        e.links,
        e.fields,
        e.objectKey,
      ]),
    },
    termRows(db, events),
    eventCountRows(events, 1),
    fieldCountRows(events, 1),
    linkRows(events, 1),
    {
      table: "meter_errors",
      columns: ["sort_key", "problem", "errors", "usage_ms", "shape"],
      rows: reports.flatMap(({ sortKey, meterErrors }) => meterErrors.map((cells) => [sortKey, ...cells])),
    },
  );
  await recountMeterErrors(
    db,
    tx,
    reports.map(({ sortKey }) => sortKey),
  );
}

/**
 * The same for events that may have derived data already. Where a row comes out as it was, so does its share in the
 * links and counts, and taking that out and putting it back would be half of the work. Its words cannot be compared.
 */
export async function replaceDerived(db: Database, tx: Sql, entries: Entry[]): Promise<void> {
  const sortKeysOf = (some: { sortKey: bigint }[]) => some.map(({ sortKey }) => sortKey);
  const rows = await tx
    .selectFrom("event_rows")
    .select(["kind", "repeats", "row_json", "links", "fields", "object_key", sortKeyText()])
    .where("sort_key", "in", db.integers(sortKeysOf(entries)))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("meter_errors")
            .select("problem")
            .whereRef("meter_errors.sort_key", "=", "event_rows.sort_key"),
        ),
      ),
    )
    .execute();
  const formerRows = new Map(rows.map(({ text, ...row }) => [BigInt(text), row]));
  const kinds = new Map((await readKinds(tx)).map(({ id, ...kind }) => [id, kind]));
  const [same, changed] = partition(entries, ({ sortKey, derived }) => {
    const former = formerRows.get(sortKey);
    const { kind, repeats, rowJson: row_json, links, fields, objectKey: object_key, meterErrors } = derived;
    const now = { kind, repeats, row_json, links, fields, object_key };
    return meterErrors.length === 0 && isEqual(former && { ...former, kind: kinds.get(former.kind) }, now);
  });

  await db.unindexTerms(tx, sortKeysOf(same));
  await removeDerived(db, tx, sortKeysOf(changed));
  const reworded = same.map(({ sortKey, derived }) => ({
    ...derived,
    sortKey,
    kind: formerRows.get(sortKey)?.kind ?? 0,
  }));
  await db.insert(tx, termRows(db, reworded.sort(oldestFirst)));
  await addDerived(db, tx, changed);
}

function termRows(db: Database, events: { sortKey: bigint; terms: string; kind: number }[]): Rows {
  return db.termRows(
    events.map(({ sortKey, terms, kind }) => ({ sortKey, terms: `${TAGS.kind(kind)} ${terms}` })),
  );
}

/** Undoes `addDerived`. An event that has no derived data is passed over. */
export async function removeDerived(db: Database, tx: Sql, sortKeys: bigint[]): Promise<void> {
  const chosen = db.integers(sortKeys);
  const rows = await tx
    .deleteFrom("event_rows")
    .where("sort_key", "in", chosen)
    .returning(["kind", "failed", "repeats", "links", "fields", sortKeyText()])
    .execute();
  const events = rows.map((row) => ({ ...row, sortKey: BigInt(row.text) }));
  const links = linkRows(events, -1);
  await db.insert(tx, eventCountRows(events, -1), fieldCountRows(events, -1), links);
  await dropUnusedValues(db, tx, events);
  await dropUnusedLinks(db, tx, links);
  await db.unindexTerms(tx, sortKeys);

  const reports = await tx
    .deleteFrom("meter_errors")
    .where("sort_key", "in", chosen)
    .returning(sortKeyText())
    .execute();
  await recountMeterErrors(db, tx, toSortKeys(reports));
}
