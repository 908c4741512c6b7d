import type { Database, Rows } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { Derived } from "./derive";
import { dropUnusedValues, fieldCountRows } from "./field-counts";
import { numberKinds, selectKinds, type Kind } from "./kinds";
import { dropUnusedLinks, linkRows } from "./links";
import { eventCountRows, recountMeterErrors } from "./rollups";
import { TAGS } from "./terms";

/**
 * Puts events into every derived table, index and count, inside the caller's `write`. To save round trips, the caller
 * can give other rows that go in with them, and what `selectKinds` found.
 */
export async function addDerived(
  db: Database,
  tx: Sql,
  entries: { sortKey: bigint; derived: Derived }[],
  { stored = [], knownKinds }: { stored?: Rows[]; knownKinds?: Kind[] } = {},
): Promise<void> {
  if (entries.length === 0) return;
  const own = entries.map(({ derived }) => derived.kind);
  const kinds = await numberKinds(tx, own, knownKinds ?? (await selectKinds(db, own).execute(tx)).rows);
  const events = entries
    .map(({ sortKey, derived }, index) => ({ ...derived, sortKey, kind: kinds[index] ?? 0 }))
    .sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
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
    db.termRows(
      events.map(({ sortKey, terms, kind }) => ({ sortKey, terms: `${TAGS.kind(kind)} ${terms}` })),
    ),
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
